import type { Command } from "commander";
import { UsageError } from "../../data/errors/errors.js";
import { readTreebank } from "../../data/files/treebank.js";
import { readParsedFiles } from "../../data/options/files.js";
import { type HeadEntropies, headEntropy } from "../../data/statistics/head-entropy.js";
import type { Entropy } from "../../data/statistics/label-entropy.js";
import {
  type Frequency,
  type TreebankStatistics,
  treebankStatistics,
} from "../../data/statistics/statistics.js";
import { FUNCTION_HEAD_OPTIONS } from "../../data/transform/function-heads.js";
import { formatPercent, percent } from "../../experiments/evaluation/score.js";
import { addReadingOptions, type ReadingFlags, withReadingOptions } from "../flags/common.js";
import { addOptions } from "../flags/declared.js";
import { groupDigits, print } from "../terminal/messages.js";
import { formatTable } from "../terminal/table.js";

interface Flags extends ReadingFlags {
  json?: boolean;
  headEntropy?: boolean;
  against?: string;
  targets?: string;
}

function row(name: string, count: number, whole?: number): string[] {
  return [name, groupDigits(count), whole === undefined ? "" : `${formatPercent(percent(count, whole))}%`];
}

function describeLabelEntropy({ labelEntropy, against }: TreebankStatistics): string {
  const entries: [string, Entropy | undefined][] = [
    ["Entropy", labelEntropy],
    ["Entropy of the other", against?.labelEntropy],
    ["Cross-entropy of this under the other", against?.thisUnderOther],
    ["Cross-entropy of the other under this", against?.otherUnderThis],
  ];
  const rows = entries.flatMap(([name, bits]) =>
    bits ? [[name, bits.summed.toFixed(2), bits.conditional.toFixed(3)]] : [],
  );
  return formatTable([["P(label | head's UPOS), bits", "Summed over tags", "Weighted by arcs"], ...rows]);
}

function describe(statistics: TreebankStatistics): string {
  const { sentences, words, wordsWithoutHead } = statistics;
  const sizes = formatTable([
    row("Sentences", sentences),
    row("Tokens", statistics.tokens),
    row("Words", words),
    row("Multiword tokens", statistics.multiwordTokens),
    row("Empty nodes", statistics.emptyNodes),
    row("Longest sentence", statistics.longestSentence),
    row("Words without a head", wordsWithoutHead, words),
    row("Sentences with several roots", statistics.sentencesWithSeveralRoots, sentences),
    row("Non-projective arcs", statistics.nonProjectiveArcs, words - wordsWithoutHead),
    row("Non-projective sentences", statistics.nonProjectiveSentences, sentences),
  ]);
  const columns = Object.entries(statistics.filledColumns).map(([name, count]) => ({
    name: name.toUpperCase(),
    count,
  }));
  const table = (title: string, frequencies: readonly Frequency[]): string[] => {
    const rows = frequencies.map(({ name, count }) => row(name, count, words));
    return rows.length === 0 ? [] : [formatTable([[title, "Words", "Share"], ...rows])];
  };
  return [
    sizes,
    describeLabelEntropy(statistics),
    ...table("Filled column", columns),
    ...table("UPOS", statistics.upos),
    ...table("Label", statistics.labels),
  ].join("\n\n");
}

function describeHeadEntropy({ labels, ...all }: HeadEntropies): string {
  const rows = [{ label: "all", ...all }, ...labels].map(({ label, words, contentHeads, functionHeads }) => [
    label,
    groupDigits(words),
    ...[contentHeads, functionHeads, contentHeads - functionHeads].map((bits) => bits.toFixed(2)),
  ]);
  return formatTable([
    ["Head entropy, bits", "Words", "Content heads", "Function heads", "Reduction"],
    ...rows,
  ]);
}

async function run(files: string[], flags: Flags): Promise<void> {
  if (flags.targets !== undefined && !flags.headEntropy)
    throw new UsageError("--targets needs --head-entropy");
  if (flags.against !== undefined && flags.headEntropy)
    throw new UsageError("--head-entropy cannot compare treebanks; leave out --against");
  const { targets } = await readParsedFiles(FUNCTION_HEAD_OPTIONS, flags);
  const result = await withReadingOptions<TreebankStatistics | HeadEntropies>(flags, (reading) => {
    const sentences = readTreebank(files, reading);
    if (flags.headEntropy) return headEntropy(sentences, { targets });
    return treebankStatistics(sentences, {
      against: flags.against === undefined ? undefined : readTreebank(flags.against, reading),
    });
  });
  if (flags.json) await print(JSON.stringify(result, null, 2));
  else await print("sentences" in result ? describe(result) : describeHeadEntropy(result));
}

export function define(command: Command): void {
  command
    .argument("[files...]", "treebanks, counted together (default: standard input)")
    .option("--against <file>", "add the cross-entropy of labels between the input and this treebank")
    .option(
      "--head-entropy",
      "print the entropy of head words instead, with content heads and with function heads",
    )
    .option("--json", "print JSON");
  addReadingOptions(addOptions(command, { targets: FUNCTION_HEAD_OPTIONS.targets })).action(run);
}
