import { stat } from "node:fs/promises";
import { type Command, Option } from "commander";
import { proseFault } from "../../data/conll/faults.js";
import { InputError } from "../../data/errors/errors.js";
import { STANDARD_STREAM } from "../../data/files/input.js";
import { checkNotInput } from "../../data/files/output.js";
import { listPaths } from "../../data/files/treebank.js";
import {
  INPUT_FORMATS,
  MAX_THREADS,
  type ParseTreebankOptions,
  parseTreebank,
} from "../../parser/batch/parse-treebank.js";
import type { AnnotationOptions } from "../../parser/model/annotator.js";
import type { Model } from "../../parser/model/model.js";
import { loadModel } from "../../parser/model/storage.js";
import type { OovOptions } from "../../parser/oov/sources.js";
import {
  addReadingOptions,
  integer,
  outputOption,
  type ReadingFlags,
  withReadingOptions,
} from "../flags/common.js";
import { addOovOptions } from "../flags/preprocessing.js";
import { warn } from "../terminal/messages.js";
import { withProgress } from "../terminal/progress.js";

interface Flags
  extends ReadingFlags,
    AnnotationOptions,
    OovOptions,
    Pick<ParseTreebankOptions, "input" | "offsets"> {
  model: string;
  output: string;
  threads: number;
}

/** NaN if the size of some input cannot be known. */
async function totalSize(files: string[]): Promise<number> {
  const stats = await Promise.all(listPaths(files).map((path) => stat(path).catch(() => undefined)));
  return stats.reduce((sum, file) => sum + (file?.isFile() ? file.size : Number.NaN), 0);
}

async function prepareModel(flags: Flags): Promise<Model> {
  const model = await loadModel(flags.model);
  if (!Object.keys(flags).some((flag) => flag.startsWith("oov") && flag !== "oovNote")) return model;
  const { withOovReplacement } = await import("../../parser/oov/replacement.js");
  return withOovReplacement(model, flags);
}

function suggestTextInput(error: unknown): never {
  const fault = proseFault(error);
  if (!fault) throw error;
  const { file, line } = fault;
  throw InputError.at({ file, line }, "this is not CoNLL-U; for plain text, pass --input text");
}

async function run(files: string[], flags: Flags): Promise<void> {
  const { output } = flags;
  // A treebank may be parsed in place, but a text would be lost.
  const texts = (flags.input ?? "conllu") === "conllu" ? [] : files;
  await checkNotInput(output, [...texts, flags.model, flags.oovThesaurus, flags.oovVectors]);
  const model = await prepareModel(flags);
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
      return parseTreebank(model, files, output, { ...flags, ...reading, onRead, onWarning: warn }).catch(
        suggestTextInput,
      );
    }),
  );
}

export function define(command: Command): void {
  command
    .argument("[files...]", "sentences in a CoNLL format, or text (default: standard input)")
    .requiredOption("-m, --model <file>", "the model")
    .addOption(outputOption())
    .addOption(
      new Option("--input <format>", "raw text, a sentence a line, or split words (default: conllu)").choices(
        INPUT_FORMATS,
      ),
    )
    .option("--offsets", "write each token's place in the text to MISC")
    .option("--threads <n>", "how many threads parse", integer(1, MAX_THREADS), 1)
    .option("--tag", "predict tags and lemmas, also where the input has them")
    .option("--tag-only", "predict them, and leave the trees as they are")
    .option("--keep-heads", "leave the input's heads and labels alone, and fill in the rest")
    .option("--confidence", "write each arc's probability of being right to MISC")
    .option("--clear-deps", "blank DEPS and drop empty nodes, which the new trees make stale");
  addOovOptions(command).option("--oov-note", "write each replacement to MISC");
  addReadingOptions(command).action(run);
}
