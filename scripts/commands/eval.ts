import type { Command } from "commander";
import { encodingName } from "../../data/conll/encoding.js";
import { UsageError } from "../../data/errors.js";
import { STANDARD_STREAM } from "../../data/files/input.js";
import { readTreebank } from "../../data/files/treebank.js";
import type { Breakdowns, Confusion, GroupScore } from "../../experiments/evaluation/breakdowns.js";
import { type Evaluation, evaluate } from "../../experiments/evaluation/evaluate.js";
import { formatPercent, type Rates } from "../../experiments/evaluation/score.js";
import { addReadingOptions, type ReadingFlags, withReadingOptions } from "../options.js";
import { formatTable } from "../table.js";
import { count, groupDigits, print, warn } from "../terminal.js";

/** Each breakdown has a flag of its own name. */
interface Flags extends ReadingFlags, Partial<Record<keyof Breakdowns, boolean>> {
  punct: boolean;
  subtypes?: boolean;
  all?: boolean;
  json?: boolean;
  systemEncoding?: string;
}

const CONFUSIONS_SHOWN = 25;

function rateCells({ precision, recall, f1 }: Rates): string[] {
  return [precision, recall, f1].map(formatPercent);
}

function metricTable({ metrics }: Evaluation): string {
  const rows = Object.entries(metrics).map(([name, score]) => [
    name,
    ...rateCells(score),
    score.alignedAccuracy === undefined ? "" : formatPercent(score.alignedAccuracy),
  ]);
  return formatTable([["Metric", "Precision", "Recall", "F1", "Aligned"], ...rows]);
}

function describeConditions({ metrics, conditions }: Evaluation): string {
  const { punctuation, subtypes, goldWithoutHead, systemWithoutHead, nonUniversalLabels } = conditions;
  const leftOut = `left out (${count(conditions.punctuationLeftOut, "word")})`;
  const lines = [
    `Scored ${count(metrics.Words.gold, "gold word")} in ${count(metrics.Sentences.gold, "sentence")}.`,
    `Punctuation is ${punctuation ? "counted" : leftOut}; label subtypes ${subtypes ? "must match" : "are ignored"}.`,
  ];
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

const BREAKDOWN_TABLES: Record<keyof Breakdowns, (breakdowns: Breakdowns) => string> = {
  labels: ({ labels }) => groupTable("Label", labels),
  confusions: ({ confusions }) => confusionTable(confusions),
  arcLength: ({ arcLength }) => groupTable("Arc length", arcLength),
  sentenceLength: ({ sentenceLength }) => groupTable("Sentence length", sentenceLength),
  projectivity: ({ projectivity }) => groupTable("Arcs", projectivity),
};

async function run(gold: string, system: string, flags: Flags): Promise<void> {
  if (gold === STANDARD_STREAM && system === STANDARD_STREAM) {
    throw new UsageError("the gold and system files cannot both be standard input");
  }
  const options = { punctuation: flags.punct, subtypes: flags.subtypes };
  const evaluation = await withReadingOptions(flags, (reading) => {
    const encoding = flags.systemEncoding ?? reading.encoding;
    return evaluate(readTreebank(gold, reading), readTreebank(system, { ...reading, encoding }), options);
  });
  const { metrics, conditions } = evaluation;
  if (metrics.UAS.gold === 0) warn("the gold file has no heads to score against");

  const wanted = (Object.keys(BREAKDOWN_TABLES) as (keyof Breakdowns)[]).filter(
    (name) => flags.all || flags[name],
  );
  if (flags.json) {
    const breakdowns = Object.fromEntries(wanted.map((name) => [name, evaluation[name]]));
    await print(JSON.stringify({ metrics, conditions, ...breakdowns }, null, 2));
  } else {
    const tables = wanted.map((name) => BREAKDOWN_TABLES[name](evaluation));
    await print([metricTable(evaluation), describeConditions(evaluation), ...tables].join("\n\n"));
  }
}

export function define(command: Command): void {
  command
    .argument("<gold>", "the correct trees")
    .argument("<system>", "the trees to score, over the same text (- for standard input)")
    .option("--no-punct", "leave out punctuation")
    .option("--subtypes", "compare whole labels, so that nmod is wrong for nmod:poss")
    .option("--labels", "add precision, recall and F1 for each label")
    .option("--confusions", "add which labels are taken for which")
    .option("--arc-length", "add scores by arc length")
    .option("--sentence-length", "add scores by sentence length")
    .option("--projectivity", "add scores for projective and non-projective arcs")
    .option("--all", "add all five of these tables")
    .option("--json", "print JSON, with unrounded percentages and their counts");
  addReadingOptions(command)
    .option("--system-encoding <name>", "the system file's encoding, if not the gold file's", encodingName)
    .action(run);
}
