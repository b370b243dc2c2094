import { type Command, Option } from "commander";
import type { Sentence } from "../../data/conll/sentence.js";
import { UsageError } from "../../data/errors/errors.js";
import { STANDARD_STREAM } from "../../data/files/input.js";
import { writeOutput } from "../../data/files/output.js";
import { readTreebank, writeTreebank } from "../../data/files/treebank.js";
import { countMatches, type MatchCounts, type SearchResult, search } from "../../data/search/search.js";
import { isUnnamed } from "../../data/transform/rewrite/rule-parser.js";
import { formatPercent, percent } from "../../experiments/evaluation/score.js";
import {
  addReadingOptions,
  integer,
  outputOption,
  type ReadingFlags,
  repeatable,
  withReadingOptions,
} from "../flags/common.js";
import { describePlace, hasColour, inContext } from "../terminal/context.js";
import { count, groupDigits, note } from "../terminal/messages.js";
import { formatTable } from "../terminal/table.js";

interface Flags extends ReadingFlags {
  output: string;
  format?: "context" | "conllu";
  limit?: number;
  count?: boolean;
  by?: string[];
  json?: boolean;
}

function describeTotal({ matches, sentences }: Omit<MatchCounts, "groups">): string {
  return `${groupDigits(matches)} ${matches === 1 ? "match" : "matches"} in ${count(sentences, "sentence")}`;
}

function describeCounts(counts: MatchCounts, by: readonly string[]): string {
  const rows = counts.groups.map(({ values, matches }) => [
    ...values,
    groupDigits(matches),
    `${formatPercent(percent(matches, counts.matches))}%`,
  ]);
  const table =
    rows.length > 0 ? `${formatTable([[...by, "Matches", "Share"], ...rows], by.length)}\n\n` : "";
  return table + describeTotal(counts);
}

function describeResult({ sentence, matches }: SearchResult, isColoured: boolean): string {
  const lines = matches.map((match) => {
    const marks = Object.entries(match).map(([name, { id }]): [number, string] => [
      id,
      isUnnamed(name) ? "" : name,
    ]);
    return `  ${inContext(sentence, new Map(marks), isColoured)}\n`;
  });
  return `${describePlace(sentence)}\n${lines.join("")}`;
}

async function printMatches(results: AsyncIterable<SearchResult>, flags: Flags): Promise<void> {
  const { output, limit } = flags;
  const isTerminal = output === STANDARD_STREAM && process.stdout.isTTY;
  const { format = isTerminal ? "context" : "conllu" } = flags;
  const total = { matches: 0, sentences: 0 };
  async function* each<Item>(itemOf: (result: SearchResult) => Item): AsyncGenerator<Item> {
    for await (const result of results) {
      total.matches += result.matches.length;
      yield itemOf(result);
      if (++total.sentences === limit) return;
    }
  }
  if (format === "conllu")
    await writeTreebank(
      output,
      each(({ sentence }): Sentence => sentence),
    );
  else
    await writeOutput(
      output,
      each((result) => describeResult(result, isTerminal && hasColour())),
    );
  note(describeTotal(total) + (total.sentences === limit ? ", where --limit stopped the search" : ""));
}

async function run(pattern: string, files: string[], flags: Flags): Promise<void> {
  const by = flags.by?.flatMap((list) => list.split(",").map((name) => name.trim())) ?? [];
  const isCounting = flags.count || flags.json || by.length > 0;
  if (isCounting && (flags.limit || flags.format))
    throw new UsageError(
      "--limit and --format are for the matches, and not for their counts; leave them out",
    );
  await withReadingOptions(flags, async (reading) => {
    const sentences = readTreebank(files, reading);
    if (!isCounting) return printMatches(search(pattern, sentences), flags);
    const counts = await countMatches(pattern, sentences, { by });
    await writeOutput(flags.output, [
      flags.json ? JSON.stringify(counts, null, 2) : describeCounts(counts, by),
      "\n",
    ]);
  });
}

export function define(command: Command): void {
  command
    .argument("<pattern>", "a pattern in the language of the rules, such as 'V -[obj]-> N; N[upos=PRON]'")
    .argument("[files...]", "the treebanks to search (default: standard input)")
    .addOption(outputOption())
    .addOption(
      new Option(
        "--format <name>",
        "each match among its neighbours, or the matching sentences (default: context in a terminal, or else conllu)",
      ).choices(["context", "conllu"]),
    )
    .option("--limit <n>", "stop after this many sentences with a match", integer(1))
    .optionsGroup("Count the matches instead:")
    .option("--count", "print the number of matches")
    .option(
      "--by <attribute>",
      "count them for each value of an attribute, such as N.lemma; may be repeated",
      repeatable,
    )
    .option("--json", "print the counts as JSON");
  addReadingOptions(command).action(run);
}
