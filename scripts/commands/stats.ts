import type { Command } from "commander";
import { readTreebank } from "../../data/files/treebank.js";
import { type Frequency, type TreebankStatistics, treebankStatistics } from "../../data/statistics.js";
import { formatPercent, percent } from "../../experiments/evaluation/score.js";
import { addReadingOptions, type ReadingFlags, withReadingOptions } from "../options.js";
import { formatTable } from "../table.js";
import { groupDigits, print } from "../terminal.js";

interface Flags extends ReadingFlags {
  json?: boolean;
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

async function run(files: string[], flags: Flags): Promise<void> {
  const statistics = await withReadingOptions(flags, (reading) =>
    treebankStatistics(readTreebank(files, reading)),
  );
  await print(flags.json ? JSON.stringify(statistics, null, 2) : describe(statistics));
}

export function define(command: Command): void {
  command
    .argument("[files...]", "treebanks, counted together (default: standard input)")
    .option("--json", "print JSON");
  addReadingOptions(command).action(run);
}
