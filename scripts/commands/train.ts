import { stat } from "node:fs/promises";
import { availableParallelism } from "node:os";
import type { Command } from "commander";
import { UsageError } from "../../data/errors/errors.js";
import type { DownloadOptions } from "../../data/files/download.js";
import { allowReplacing } from "../../data/files/input-guard.js";
import { STANDARD_STREAM } from "../../data/files/paths.js";
import { readTreebank } from "../../data/files/treebank.js";
import type { Options } from "../../data/options/option.js";
import { readModel } from "../../parser/model/storage.js";
import { loadModelOptions, RUN_OPTIONS, type WrittenModelOptions } from "../../parser/training/options.js";
import { train } from "../../parser/training/train.js";
import { trainOnTreebank } from "../../parser/training/train-on-treebank.js";
import { addReadingOptions, type ReadingFlags, withReadingOptions } from "../flags/common.js";
import { addOptions } from "../flags/declared.js";
import { addDownloadOptions } from "../flags/download.js";
import { addModelOptions } from "../flags/training.js";
import { showDownloads } from "../terminal/downloads.js";
import { note, warn } from "../terminal/messages.js";
import {
  describeConfidence,
  describeTagAccuracy,
  describeTokenizerScores,
  taggerOf,
} from "../terminal/model-summary.js";
import { withProgress } from "../terminal/progress.js";
import { describeScores, trainingReporter } from "../terminal/training-events.js";

interface Flags extends ReadingFlags, DownloadOptions, WrittenModelOptions, Options<typeof RUN_OPTIONS> {
  treebank?: string;
  output: string;
  dev?: string;
}

/** As many as the linear parsers of a preset. */
const MOST_THREADS_UNASKED = 4;

/** A pipe hides which file feeds it, and that may be the output. */
async function checkIsModel(output: string): Promise<void> {
  const file = output === STANDARD_STREAM ? undefined : await stat(output).catch(() => undefined);
  if (!file?.isFile() || file.size === 0) return;
  allowReplacing(output);
  await readModel(output).catch(() => {
    throw new UsageError(`the output would overwrite ${output}, which is no model; name another file`);
  });
}

async function run(files: string[], flags: Flags): Promise<void> {
  if (flags.treebank !== undefined && files.length > 0)
    throw new UsageError("--treebank takes the place of training files; leave one out");
  if (flags.treebank === undefined && (flags.release ?? flags.cache ?? flags.mirror) !== undefined)
    throw new UsageError("--release, --cache and --mirror need --treebank");
  // A model may replace the one that it continues.
  if (flags.from !== undefined) allowReplacing(flags.from);
  if (flags.treebank === undefined && (files.length === 0 || files.includes(STANDARD_STREAM)))
    await checkIsModel(flags.output);
  const loaded = await loadModelOptions(flags);
  const spareThreads = Math.min(MOST_THREADS_UNASKED, availableParallelism());
  const { info } = await withReadingOptions(flags, (reading) =>
    withProgress("training", (update) => {
      const dev = flags.dev === undefined ? undefined : readTreebank(flags.dev, reading);
      const options = {
        ...loaded,
        dev,
        spareThreads,
        onDownload: showDownloads(),
        onWarning: warn,
        onProgress: trainingReporter(update),
      };
      if (flags.treebank === undefined) return train(readTreebank(files, reading), options);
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
    .requiredOption("-o, --output <model>", "where to write the model")
    .option("--dev <file>", "a treebank that chooses the best epoch and calibrates confidence")
    .option("--treebank <name>", "download a UD treebank, such as en_ewt, and train all stages on it");
  addOptions(addModelOptions(command), RUN_OPTIONS, "The run");
  addReadingOptions(command.optionsGroup("Input:"));
  addDownloadOptions(command).optionsGroup("Options:").action(run);
}
