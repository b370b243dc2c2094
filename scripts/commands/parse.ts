import { stat } from "node:fs/promises";
import type { Command } from "commander";
import { STANDARD_STREAM } from "../../data/files/input.js";
import { checkNotInput } from "../../data/files/output.js";
import { listPaths } from "../../data/files/treebank.js";
import { MAX_THREADS, parseTreebank } from "../../parser/batch/parse-treebank.js";
import type { AnnotationOptions } from "../../parser/model/annotator.js";
import { loadModel } from "../../parser/model/storage.js";
import { addReadingOptions, integer, type ReadingFlags, withReadingOptions } from "../options.js";
import { withProgress } from "../progress.js";
import { warn } from "../terminal.js";

interface Flags extends ReadingFlags, AnnotationOptions {
  model: string;
  output?: string;
  threads: number;
}

/** NaN if the size of some input cannot be known. */
async function totalSize(files: string[]): Promise<number> {
  const stats = await Promise.all(listPaths(files).map((path) => stat(path).catch(() => undefined)));
  return stats.reduce((sum, file) => sum + (file?.isFile() ? file.size : Number.NaN), 0);
}

async function run(files: string[], flags: Flags): Promise<void> {
  const { output = STANDARD_STREAM } = flags;
  await checkNotInput(output, [flags.model]);
  const model = await loadModel(flags.model);
  const size = await totalSize(files);
  // A bar would tangle with trees that go to the same terminal.
  const showsProgress = size > 0 && !(output === STANDARD_STREAM && process.stdout.isTTY);
  let read = 0;
  await withReadingOptions(flags, (reading) =>
    withProgress("parsing", (update) => {
      function onRead(bytes: number): void {
        if (showsProgress) update(read / size);
        read += bytes;
      }
      return parseTreebank(model, files, output, { ...flags, ...reading, onRead, onWarning: warn });
    }),
  );
}

export function define(command: Command): void {
  command
    .argument("[files...]", "sentences in CoNLL-U or another CoNLL format (default: standard input)")
    .requiredOption("-m, --model <file>", "the model")
    .option("-o, --output <file>", "where to write (default: standard output)")
    .option("--threads <n>", "how many threads parse", integer(1, MAX_THREADS), 1)
    .option("--keep-heads", "leave the input's heads and labels alone, and fill in the rest")
    .option("--confidence", "write each arc's probability of being right to MISC")
    .option("--clear-deps", "blank DEPS and drop empty nodes, which the new trees make stale");
  addReadingOptions(command).action(run);
}
