import type { Command } from "commander";
import { collectSentences, type Sentence } from "../../data/conll/sentence.js";
import { printable } from "../../data/drawing/text-tree.js";
import { writeOutput } from "../../data/files/output.js";
import { STANDARD_STREAM } from "../../data/files/paths.js";
import { readTreebank } from "../../data/files/treebank.js";
import { check } from "../../experiments/checking/check.js";
import { describeMend, type Suspect } from "../../experiments/checking/suspect.js";
import {
  addReadingOptions,
  integer,
  outputOption,
  type ReadingFlags,
  withReadingOptions,
} from "../flags/common.js";
import { describePlace, hasColour, inContext } from "../terminal/context.js";
import { count, groupDigits, note } from "../terminal/messages.js";
import { withProgress } from "../terminal/progress.js";

interface Flags extends ReadingFlags {
  output: string;
  limit?: number;
  json?: boolean;
}

const SHOWN = 50;

function describe(suspect: Suspect, sentence: Sentence, isColoured: boolean): string {
  const { word, line, probability, reason, mend } = suspect;
  const mending = describeMend(mend, sentence.words);
  return `${[
    `${describePlace(sentence, line)}, word ${word}: ${Math.round(100 * probability)}%`,
    inContext(sentence, new Map([[word, ""]]), isColoured),
    printable(reason),
    ...(mending ? [`mend: ${printable(mending)}`] : []),
  ].join("\n  ")}\n\n`;
}

async function run(files: string[], flags: Flags): Promise<void> {
  const { output, json, limit = json ? Infinity : SHOWN } = flags;
  const sentences = await withReadingOptions(flags, (reading) =>
    collectSentences(readTreebank(files, reading)),
  );
  const suspects = await withProgress("checking", (onProgress) => check(sentences, { onProgress }));
  const isColoured = output === STANDARD_STREAM && hasColour();
  const textOf = (suspect: Suspect): string =>
    json ? `${JSON.stringify(suspect)}\n` : describe(suspect, sentences[suspect.sentence - 1], isColoured);
  await writeOutput(output, suspects.slice(0, limit).map(textOf));
  if (suspects.length > limit)
    note(
      `these are the first ${groupDigits(limit)} of ${count(suspects.length, "suspect")}; --limit lists more`,
    );
}

export function define(command: Command): void {
  command
    .argument("[files...]", "the treebank; several files are checked as one (default: standard input)")
    .addOption(outputOption())
    .option(
      "--limit <n>",
      `the maximum number of suspects (default: ${SHOWN}, or all with --json)`,
      integer(1),
    )
    .option("--json", "print a line of JSON for each suspect");
  addReadingOptions(command).action(run);
}
