import type { Command } from "commander";
import type { Sentences } from "../../data/conll/sentence.js";
import { UsageError } from "../../data/errors/errors.js";
import type { DownloadOptions } from "../../data/files/download.js";
import { allowReplacing } from "../../data/files/input-guard.js";
import { writeOutput } from "../../data/files/output.js";
import { STANDARD_STREAM } from "../../data/files/paths.js";
import { readTreebank, type TreebankOptions } from "../../data/files/treebank.js";
import { type Options, option } from "../../data/options/option.js";
import { planTraining } from "../../parser/engine/plan/dry-run.js";
import { loadModelOptions, RUN_OPTIONS, type WrittenModelOptions } from "../../parser/engine/plan/options.js";
import { train } from "../../parser/engine/training/train.js";
import { planOnTreebank, trainOnTreebank } from "../../parser/engine/training/train-on-treebank.js";
import { mixTreebanks, WEIGHT } from "../../parser/shared/corpus/mix.js";
import { acceptedOption, readTrees } from "../flags/accepted.js";
import { addReadingOptions, type ReadingFlags, withReadingOptions } from "../flags/common.js";
import { addOptions } from "../flags/declared.js";
import { addDownloadOptions } from "../flags/download.js";
import { addModelOptions, checkIsModel, RUN_HEADING, spareThreads } from "../flags/training.js";
import { showDownloads } from "../terminal/downloads.js";
import { count, note, warn } from "../terminal/messages.js";
import {
  describeConfidence,
  describeTagAccuracy,
  describeTokenizerScores,
  taggerOf,
} from "../terminal/model-summary.js";
import { withProgress } from "../terminal/progress.js";
import { describeScores, trainingReporter } from "../terminal/training-events.js";
import { describeTrainingPlan } from "../terminal/training-plan.js";

interface Flags extends ReadingFlags, DownloadOptions, WrittenModelOptions, Options<typeof RUN_OPTIONS> {
  treebank?: string;
  output?: string;
  dryRun?: boolean;
  dev?: string;
  weights?: number[];
  accepted?: boolean;
}

function readSources(files: string[], { weights, accepted }: Flags, reading: TreebankOptions): Sentences {
  if (files.length < 2 && !weights) return readTrees(files, reading, accepted);
  return mixTreebanks(
    files.map((file, i) => ({ sentences: readTrees(file, reading, accepted), weight: weights?.[i] })),
  );
}

function checkFlags(files: string[], flags: Flags): void {
  if (flags.treebank !== undefined && files.length > 0)
    throw new UsageError("--treebank takes the place of training files; leave one out");
  if (flags.treebank === undefined && (flags.release ?? flags.cache ?? flags.mirror) !== undefined)
    throw new UsageError("--release, --cache and --mirror need --treebank");
  if (flags.treebank !== undefined && flags.accepted)
    throw new UsageError("--accepted is for your own files; leave it out with --treebank");
  if (flags.weights && flags.weights.length !== files.length)
    throw new UsageError(
      `--weights has ${count(flags.weights.length, "number")} for ${count(files.length, "file")}; give one for each`,
    );
}

async function printPlan(files: string[], flags: Flags): Promise<void> {
  const loaded = await loadModelOptions(flags);
  const plan = await withReadingOptions(flags, (reading) => {
    const options = {
      ...loaded,
      dev: flags.dev === undefined ? undefined : readTreebank(flags.dev, reading),
    };
    if (flags.treebank === undefined) return planTraining(readSources(files, flags, reading), options);
    return planOnTreebank(flags.treebank, { ...options, ...reading, onDownload: showDownloads() });
  });
  await writeOutput(STANDARD_STREAM, [describeTrainingPlan(plan)]);
}

async function run(files: string[], flags: Flags): Promise<void> {
  checkFlags(files, flags);
  if (flags.dryRun) return printPlan(files, flags);
  if (flags.output === undefined)
    throw new UsageError("required option '-o, --output <model>' not specified");
  // A model may replace the one that it continues.
  if (flags.from !== undefined) allowReplacing(flags.from);
  if (flags.treebank === undefined) await checkIsModel(flags.output, files);
  const loaded = await loadModelOptions(flags);
  const { info } = await withReadingOptions(flags, (reading) =>
    withProgress("training", (update) => {
      const dev = flags.dev === undefined ? undefined : readTreebank(flags.dev, reading);
      const options = {
        ...loaded,
        dev,
        spareThreads: spareThreads(),
        onDownload: showDownloads(),
        onWarning: warn,
        onProgress: trainingReporter(update),
      };
      if (flags.treebank === undefined) return train(readSources(files, flags, reading), options);
      note(`looking for ${flags.treebank}`);
      return trainOnTreebank(flags.treebank, { ...options, ...reading });
    }),
  );
  const kept = info.parsers.length === 1 ? ` from epoch ${info.parsers[0].keptEpoch}` : "";
  if (info.tokenizer?.dev) note(`tokenizer on dev: ${describeTokenizerScores(info.tokenizer.dev)}`);
  const tagger = taggerOf(info);
  if (tagger?.dev) note(`tagger on dev: ${describeTagAccuracy(tagger.dev)}`);
  if (info.dev) note(`confidence on dev: ${describeConfidence(info)}`);
  note(`wrote ${flags.output}${kept}${info.dev ? `: ${describeScores(info.dev)}` : ""}`);
}

export function define(command: Command): void {
  command
    .argument("[files...]", "treebanks to train on (default: standard input)")
    .option("-o, --output <model>", "where to write the model; required, except with --dry-run")
    .option("--dry-run", "print which stages would train and on what schedule, without training them")
    .option("--dev <file>", "held-out trees, used to choose the best epoch and to calibrate confidence")
    .addOption(acceptedOption())
    .option("--treebank <name>", "download a UD treebank, such as en_ewt, and train all stages on it");
  addOptions(command, {
    weights: option.list(WEIGHT, { defaultText: "1, or more for a small file among large ones" }),
  });
  addOptions(addModelOptions(command), RUN_OPTIONS, RUN_HEADING);
  addDownloadOptions(command.optionsGroup("Download the treebank of --treebank:"));
  addReadingOptions(command).action(run);
}
