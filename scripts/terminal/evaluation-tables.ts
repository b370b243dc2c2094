/** An evaluation in words and tables. */
import type { AnnotatorAgreement } from "../../experiments/evaluation/agreement.js";
import type { Breakdowns, Confusion, GroupScore } from "../../experiments/evaluation/breakdowns.js";
import type { Differences } from "../../experiments/evaluation/comparison.js";
import type { Evaluation } from "../../experiments/evaluation/evaluate.js";
import { formatPercent, percent, type Rates, type Score } from "../../experiments/evaluation/score.js";
import { significanceMark } from "../../experiments/evaluation/significance.js";
import { count, groupDigits } from "./messages.js";
import { formatTable } from "./table.js";

const CONFUSIONS_SHOWN = 25;

function rateCells({ precision, recall, f1 }: Rates): string[] {
  return [precision, recall, f1].map(formatPercent);
}

export function metricTable(title: string, metrics: Record<string, Score>): string {
  const rows = Object.entries(metrics).map(([name, score]) => [
    name,
    ...rateCells(score),
    score.alignedAccuracy === undefined ? "" : formatPercent(score.alignedAccuracy),
  ]);
  return formatTable([[title, "Precision", "Recall", "F1", "Aligned"], ...rows]);
}

export function describeConditions({ metrics, oov, conditions }: Evaluation): string {
  const { punctuation, subtypes, goldWithoutHead, systemWithoutHead, nonUniversalLabels } = conditions;
  const leftOut = `left out (${count(conditions.punctuationLeftOut, "word")})`;
  const lines = [
    `Scored ${count(metrics.Words.gold, "gold word")} in ${count(metrics.Sentences.gold, "sentence")}.`,
    `Punctuation is ${punctuation ? "counted" : leftOut}; label subtypes ${subtypes ? "must match" : "are ignored"}.`,
  ];
  if (conditions.byId) {
    const { goldOnly, systemOnly, respelt } = conditions.byId;
    const unpaired = `${count(goldOnly, "gold sentence")} and ${count(systemOnly, "system sentence")}`;
    lines.push(
      `Sentences are paired by sent_id, which leaves out ${unpaired}. The spelling differs in ${count(respelt, "sentence")}.`,
    );
  }
  if (oov) {
    const share = formatPercent(percent(oov.Words.gold, metrics.Words.gold));
    lines.push(`The training data lacks the form of ${count(oov.Words.gold, "gold word")} (${share}%).`);
  }
  if (goldWithoutHead > 0) {
    lines.push(`Attachment scores leave out ${count(goldWithoutHead, "gold word")} without a head.`);
  }
  if (systemWithoutHead > 0) {
    lines.push(`Attachment scores count ${count(systemWithoutHead, "system word")} without a head as wrong.`);
  }
  if (nonUniversalLabels > 0) {
    lines.push(
      `CLAS, MLAS and BLEX leave out ${count(nonUniversalLabels, "gold word")} without a UD v2 label.`,
    );
  }
  return lines.join("\n");
}

function groupTable(title: string, groups: readonly GroupScore[]): string {
  const rows = groups.map(({ group, gold, system, UAS, LAS }) => {
    const cells = ({ precision, recall, f1 }: Rates): string[] => [
      system === 0 ? "-" : formatPercent(precision),
      gold === 0 ? "-" : formatPercent(recall),
      gold + system === 0 ? "-" : formatPercent(f1),
    ];
    return [group, groupDigits(gold), groupDigits(system), ...cells(LAS), ...cells(UAS)];
  });
  return formatTable([
    [title, "Gold", "System", "LAS P", "LAS R", "LAS F1", "UAS P", "UAS R", "UAS F1"],
    ...rows,
  ]);
}

function confusionTable(confusions: readonly Confusion[]): string {
  const errors = confusions.filter(({ gold, system }) => gold !== system);
  if (errors.length === 0) return "No labels are confused.";
  const rows = errors
    .slice(0, CONFUSIONS_SHOWN)
    .map((error) => [error.gold, error.system, groupDigits(error.count), groupDigits(error.rightHead)]);
  const table = formatTable([["Gold label", "System label", "Words", "Right head"], ...rows], 2);
  const rest = errors.length - rows.length;
  return rest === 0 ? table : `${table}\n... and ${count(rest, "more pair")}, which --json lists`;
}

export const BREAKDOWN_TABLES: Record<keyof Breakdowns, (breakdowns: Breakdowns) => string> = {
  labels: ({ labels }) => groupTable("Label", labels),
  confusions: ({ confusions }) => confusionTable(confusions),
  arcLength: ({ arcLength }) => groupTable("Arc length", arcLength),
  sentenceLength: ({ sentenceLength }) => groupTable("Sentence length", sentenceLength),
  projectivity: ({ projectivity }) => groupTable("Arcs", projectivity),
};

export function comparisonTable(title: string, differences: Differences): string {
  const signed = (value: number): string => (value > 0 ? "+" : "") + value.toFixed(2);
  const rows = Object.entries(differences).map(([name, row]) => [
    name,
    formatPercent(row.system),
    formatPercent(row.other),
    signed(row.difference) + significanceMark(row),
    row.interval.map(signed).join(" to "),
    row.p < 0.0001 ? "<0.0001" : row.p.toFixed(4),
  ]);
  return formatTable([[title, "System", "Other", "Difference ", "95% interval", "McNemar p"], ...rows]);
}

export function describeAgreement({ columns, differences, byId }: AnnotatorAgreement): string {
  const scores = Object.entries(columns).map(([name, { words, observed, kappa }]) => [
    name,
    groupDigits(words),
    formatPercent(observed),
    kappa?.toFixed(3) ?? "-",
  ]);
  const rows = differences.map(({ sentence, sentenceId, word, form, column, first, second }) => [
    sentenceId ?? String(sentence),
    `${word} ${form}`,
    column,
    first || "-",
    second || "-",
  ]);
  return [
    formatTable([["Column", "Words", "Agreement", "Kappa"], ...scores]),
    byId &&
      `Sentences are paired by sent_id, which leaves out ${count(byId.goldOnly, "sentence")} of the first file and ${groupDigits(byId.systemOnly)} of the second.`,
    rows.length === 0
      ? "The files do not differ."
      : formatTable([["Sentence", "Word", "Column", "First", "Second"], ...rows], 5),
  ]
    .filter(Boolean)
    .join("\n\n");
}

export const COMPARISON_LEGEND =
  "* marks a gain and # a loss at p < 0.05. The interval is from a paired bootstrap over sentences.";
