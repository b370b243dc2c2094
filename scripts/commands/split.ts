import { join } from "node:path";
import type { Command } from "commander";
import { countWords } from "../../data/conll/sentence.js";
import { formatSentence } from "../../data/conll/writer.js";
import { makeFolder } from "../../data/files/make-folder.js";
import { checkWritable, writeOutput } from "../../data/files/output.js";
import { explainFileError } from "../../data/files/system-errors.js";
import { readTreebank } from "../../data/files/treebank.js";
import { SPLIT_OPTIONS, type SplitOptions, splitTreebank } from "../../data/transform/split.js";
import { addReadingOptions, type ReadingFlags, withReadingOptions } from "../flags/common.js";
import { addOptions } from "../flags/declared.js";
import { count, note, warn } from "../terminal/messages.js";

interface Flags extends ReadingFlags, SplitOptions {
  output: string;
}

async function run(files: string[], flags: Flags): Promise<void> {
  const split = await withReadingOptions(flags, (reading) =>
    splitTreebank(readTreebank(files, reading), { ...flags, onWarning: warn }),
  );
  await makeFolder(flags.output).catch((error: unknown) => {
    throw explainFileError(error, flags.output, "write");
  });
  const parts = Object.entries(split).map(([name, sentences]) => ({
    path: join(flags.output, `${name}.conllu`),
    sentences,
  }));
  for (const { path } of parts) await checkWritable(path);
  for (const { path, sentences } of parts) {
    // An empty part is written too, or that of an earlier split would stay beside the new ones.
    await writeOutput(path, sentences.map(formatSentence));
    note(`wrote ${path}: ${count(sentences.length, "sentence")}, ${count(countWords(sentences), "word")}`);
  }
}

export function define(command: Command): void {
  command
    .argument("[files...]", "the treebank; each of several files starts a document (default: standard input)")
    .requiredOption("-o, --output <folder>", "where to write train.conllu, dev.conllu and test.conllu");
  addReadingOptions(addOptions(command, SPLIT_OPTIONS)).action(run);
}
