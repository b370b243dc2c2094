import type { Command } from "commander";
import { UsageError } from "../../data/errors.js";
import { readTreebank } from "../../data/files/treebank.js";
import { type HeadEntropies, headEntropy } from "../../data/head-entropy.js";
import { type Frequency, type TreebankStatistics, treebankStatistics } from "../../data/statistics.js";
import { formatPercent, percent } from "../../experiments/evaluation/score.js";
import { addReadingOptions, type ReadingFlags, withReadingOptions } from "../options.js";
import { addTargetsOption, readTargets } from "../preprocessing-options.js";
import { formatTable } from "../table.js";
import { groupDigits, print } from "../terminal.js";

interface Flags extends ReadingFlags {
  json?: boolean;
  entropy?: boolean;
  targets?: string;
}

function row(name: string, count: number, whole?: number): string[] {
  return [name, groupDigits(count), whole === undefined ? "" : `${formatPercent(percent(count, whole))}%`];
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
    ...table("Filled column", columns),
    ...table("UPOS", statistics.upos),
    ...table("Label", statistics.labels),
  ].join("\n\n");
}

function describeEntropy({ labels, ...all }: HeadEntropies): string {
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
  if (flags.targets !== undefined && !flags.entropy) throw new UsageError("--targets needs --entropy");
  const targets = await readTargets(flags.targets);
  const result = await withReadingOptions<TreebankStatistics | HeadEntropies>(flags, (reading) => {
    const sentences = readTreebank(files, reading);
    return flags.entropy ? headEntropy(sentences, { targets }) : treebankStatistics(sentences);
  });
  if (flags.json) await print(JSON.stringify(result, null, 2));
  else await print("sentences" in result ? describe(result) : describeEntropy(result));
}

export function define(command: Command): void {
  command
    .argument("[files...]", "treebanks, counted together (default: standard input)")
    .option("--entropy", "give the entropy of head words instead, with content heads and function heads")
    .option("--json", "print JSON");
  addReadingOptions(addTargetsOption(command)).action(run);
}
