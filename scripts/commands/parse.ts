import { type Command, Option } from "commander";
import { proseFault } from "../../data/conll/faults.js";
import { InputError, UsageError } from "../../data/errors/errors.js";
import { STANDARD_STREAM } from "../../data/files/input.js";
import type { Options } from "../../data/options/option.js";
import { pickOptions } from "../../data/options/values.js";
import { FILE_OPTIONS, parseTreebank } from "../../parser/engine/batch/parse-treebank.js";
import { EXECUTOR_OPTIONS } from "../../parser/engine/corpus-parsing/options.js";
import type { Model } from "../../parser/engine/model/model.js";
import { modelPath } from "../../parser/engine/model/ready.js";
import { type AnnotationOptions, PARSE_OPTIONS } from "../../parser/engine/model/stages.js";
import { DICTIONARY_OPTIONS, type DictionaryOptions } from "../../parser/stages/glosses/options.js";
import { OOV_OPTIONS, type OovOptions } from "../../parser/stages/oov/options.js";
import {
  addReadingOptions,
  deviceOption,
  type EncoderFlags,
  encoderOption,
  outputOption,
  type ReadingFlags,
  withReadingOptions,
} from "../flags/common.js";
import { addGroupedOptions, addOptions, namesOf } from "../flags/declared.js";
import {
  addSlurmOptions,
  executorOptions,
  SLURM_HEADING,
  type SlurmFlags,
  slurmSettings,
} from "../flags/slurm.js";
import { openModel } from "../terminal/downloads.js";
import { warn } from "../terminal/messages.js";
import { withFileProgress } from "../terminal/progress.js";

interface Flags
  extends ReadingFlags,
    EncoderFlags,
    AnnotationOptions,
    OovOptions,
    DictionaryOptions,
    SlurmFlags,
    Options<typeof FILE_OPTIONS> {
  model: string;
  output: string;
  outputDir?: string;
  detach?: boolean;
}

async function addDictionary(model: Model, files: string[], { dictionary, encoding }: Flags): Promise<Model> {
  if (dictionary === undefined) return model;
  const { withDictionary } = await import("../../parser/engine/model/with-dictionary.js");
  const { sampleWords } = await import("../../parser/engine/batch/sample-words.js");
  return withDictionary(model, dictionary, {
    sample: await sampleWords(files, { encoding }),
    onWarning: warn,
  });
}

async function prepareModel(flags: Flags): Promise<Model> {
  const model = await openModel(flags.model, flags);
  if (flags.encoder !== undefined && !model.info.encoder)
    throw new UsageError("the model has no encoder; leave out --encoder, or train a model with it");
  if (Object.keys(pickOptions(OOV_OPTIONS, flags)).length === 0) return model;
  const { withOovReplacement } = await import("../../parser/engine/model/with-oov-replacement.js");
  return withOovReplacement(model, { ...flags, onWarning: warn });
}

function suggestTextInput(error: unknown): never {
  const fault = proseFault(error);
  if (!fault) throw error;
  const { file, line } = fault;
  throw InputError.at({ file, line }, "this is not CoNLL-U; for plain text, pass --input text");
}

/** Sets V8's flags, which is for the command to do and not for the library, since they hold for the whole process. */
async function tuneEngine(mayReadText: boolean): Promise<void> {
  const { setFlagsFromString } = await import("node:v8");
  // An inlined `map` makes another kind of array than the built-in one, so all code that reads it would be compiled again.
  setFlagsFromString("--no-turbo-inline-array-builtins");
  // V8 would conclude from the loading of lexicons that such objects live long, and fill its old space with garbage.
  if (mayReadText) setFlagsFromString("--no-allocation-site-pretenuring");
}

async function runOnFolder(files: string[], folder: string, flags: Flags): Promise<void> {
  const { parseAndReport } = await import("../terminal/corpus-output.js");
  const executor = executorOptions(flags);
  await tuneEngine(true);
  const model = await addDictionary(await prepareModel(flags), files, flags);
  await withReadingOptions(flags, (reading) =>
    parseAndReport(model, files, folder, { ...flags, ...reading, ...executor }),
  );
}

async function run(files: string[], flags: Flags, command: Command): Promise<void> {
  const { output, outputDir } = flags;
  if (outputDir !== undefined) return runOnFolder(files, outputDir, flags);
  if (flags.executor === "slurm" || flags.detach || slurmSettings(flags))
    throw new UsageError("parsing on Slurm needs --output-dir");
  // A ready model detects its input's format, so that a newcomer's first command needs no option.
  const isReady = modelPath(flags.model) !== flags.model;
  const input = isReady && command.getOptionValueSource("input") !== "cli" ? "auto" : flags.input;
  await tuneEngine(input !== "conllu");
  const model = await addDictionary(await prepareModel(flags), files, flags);
  // The models that users have stored go on giving the output that they gave.
  const { fileIds = isReady || model.content.info.formatVersion > 1 } = flags;
  // A progress bar would garble trees that go to the same terminal.
  const showsProgress = !(output === STANDARD_STREAM && process.stdout.isTTY);
  await withReadingOptions(flags, (reading) =>
    withFileProgress("parsing", showsProgress ? files : [], (onRead) =>
      parseTreebank(model, files, output, {
        ...flags,
        ...reading,
        input,
        fileIds,
        usesAllCores: true,
        onRead,
        onWarning: warn,
      }).catch(suggestTextInput),
    ),
  );
}

export function define(command: Command): void {
  command
    .argument(
      "[files...]",
      "sentences in a CoNLL format, interlinear text, or text; or folders of them (default: standard input)",
    )
    .requiredOption("-m, --model <file>", "a model file, or a ready model: en, en-fast or multi")
    .addOption(encoderOption())
    .addOption(deviceOption())
    .addOption(outputOption())
    .addOption(
      new Option(
        "--output-dir <folder>",
        "parse each file, and each file below a folder, into a file of its own in this folder; a run resumes from what is there",
      ).conflicts("output"),
    );
  addGroupedOptions(
    command,
    { ...FILE_OPTIONS, ...PARSE_OPTIONS, ...DICTIONARY_OPTIONS, ...OOV_OPTIONS },
    {
      "Choose what to predict": ["tag", "tagOnly", "keepHeads", "clearDeps"],
      "Use glosses": ["dictionary", "glosses"],
      "Add details to MISC": ["confidence", "offsets", "oovNote"],
      "Replace unknown words": namesOf(OOV_OPTIONS),
    },
  );
  addSlurmOptions(addOptions(command, EXECUTOR_OPTIONS, SLURM_HEADING)).option(
    "--detach",
    "submit the Slurm tasks and exit; run the same command without it to follow them",
  );
  addReadingOptions(command).action(run);
}
