import { availableParallelism } from "node:os";
import type { Command } from "commander";
import { UsageError } from "../../data/errors/errors.js";
import type { DownloadOptions } from "../../data/files/download.js";
import { checkNotInput } from "../../data/files/output.js";
import { readTargets } from "../../data/files/targets.js";
import { readTreebank } from "../../data/files/treebank.js";
import { formatPercent } from "../../experiments/evaluation/score.js";
import { MAX_THREADS } from "../../parser/batch/parse-treebank.js";
import { loadModel } from "../../parser/model/storage.js";
import type { AttachmentScores } from "../../parser/parsing/attachment.js";
import {
  DEFAULT_SEED,
  type DesignOptions,
  type PreprocessorOptions,
  type TrainingEvent,
} from "../../parser/pipeline/options.js";
import { train } from "../../parser/pipeline/train.js";
import { trainOnTreebank } from "../../parser/pipeline/train-on-treebank.js";
import { planParsers } from "../../parser/training/plan.js";
import { addReadingOptions, integer, type ReadingFlags, withReadingOptions } from "../flags/common.js";
import { addDownloadOptions } from "../flags/download.js";
import { addDesignOptions, addPreprocessorOptions } from "../flags/training.js";
import { count, note, warn } from "../terminal/messages.js";
import {
  describeConfidence,
  describeTagAccuracy,
  describeTokenizerScores,
} from "../terminal/model-summary.js";
import { withProgress } from "../terminal/progress.js";

interface Flags extends ReadingFlags, DownloadOptions, DesignOptions, Omit<PreprocessorOptions, "targets"> {
  treebank?: string;
  targets?: string;
  output: string;
  dev?: string;
  from?: string;
  epochs?: number;
  seed: number;
  threads?: number;
  checkpoint: boolean;
}

/** As many as the linear parsers of a preset. */
const MOST_THREADS_UNASKED = 4;
/** Of epochs without a score, about this many at most are told of. */
const MOST_BARE_EPOCHS = 20;

function describeScores({ uas, las }: AttachmentScores): string {
  return `dev UAS ${formatPercent(uas)}, LAS ${formatPercent(las)}`;
}

function narrator(update: (done: number) => void): (event: TrainingEvent) => void {
  let parsers: string[] = [];
  const tell = (parser: number, text: string): void =>
    note(parsers.length > 1 ? `parser ${parser + 1}/${parsers.length}, ${text}` : text);
  return (event) => {
    switch (event.type) {
      case "start":
        parsers = event.parsers;
        return note(
          `training on ${count(event.sentences, "sentence")}, ${count(event.words, "word")}: ${parsers.join("; ")}`,
        );
      case "progress":
        return update(event.done);
      case "tagger":
        return note(`trained tagger ${event.trained}/${event.taggers}`);
      case "resumed":
        return tell(event.parser, `resuming after epoch ${event.epoch}`);
      case "epoch":
        if (!event.dev && event.epoch % Math.ceil(event.epochs / MOST_BARE_EPOCHS) !== 0) return undefined;
        return tell(
          event.parser,
          `epoch ${event.epoch}/${event.epochs}${event.dev ? `: ${describeScores(event.dev)}` : ""}`,
        );
    }
  };
}

async function run(files: string[], flags: Flags): Promise<void> {
  if (flags.treebank !== undefined && files.length > 0)
    throw new UsageError("--treebank takes the place of training files; leave one out");
  if (flags.treebank === undefined && (flags.release ?? flags.cache ?? flags.mirror) !== undefined)
    throw new UsageError("--release, --cache and --mirror need --treebank");
  await checkNotInput(flags.output, [
    ...files,
    flags.dev,
    flags.features,
    flags.targets,
    flags.clusters,
    flags.vectors,
    flags.oovThesaurus,
    flags.oovVectors,
  ]);
  const targets = await readTargets(flags.targets);
  const from = flags.from === undefined ? undefined : await loadModel(flags.from);
  const hasNetwork = planParsers({ ...flags, dev: undefined, targets, from }).network !== undefined;
  const { threads = hasNetwork ? Math.min(MOST_THREADS_UNASKED, availableParallelism()) : 1 } = flags;
  const { info } = await withReadingOptions(flags, (reading) =>
    withProgress("training", (update) => {
      const dev = flags.dev === undefined ? undefined : readTreebank(flags.dev, reading);
      const options = {
        ...flags,
        dev,
        from,
        targets,
        threads,
        onWarning: warn,
        onProgress: narrator(update),
      };
      if (flags.treebank === undefined) return train(readTreebank(files, reading), options);
      note(`looking for ${flags.treebank}`);
      return trainOnTreebank(flags.treebank, { ...options, ...reading });
    }),
  );
  const kept = info.parsers.length === 1 ? ` from epoch ${info.parsers[0].keptEpoch}` : "";
  if (info.tokenizer?.dev) note(`tokenizer on dev: ${describeTokenizerScores(info.tokenizer.dev)}`);
  if (info.tagger?.dev) note(`tagger on dev: ${describeTagAccuracy(info.tagger.dev)}`);
  if (info.dev) note(`confidence on dev: ${describeConfidence(info)}`);
  note(`wrote ${flags.output}${kept}${info.dev ? `: ${describeScores(info.dev)}` : ""}`);
}

export function define(command: Command): void {
  command
    .argument("[files...]", "treebanks to train on (default: standard input)")
    .requiredOption("-o, --output <model>", "where to write the model")
    .option("--dev <file>", "a treebank that chooses the best epoch and calibrates confidence");
  addDownloadOptions(
    command.option("--treebank <name>", "download a UD treebank, such as en_ewt, and train all stages on it"),
  ).option("--tokenizer", "add a tokenizer for raw text, and with it a tagger");
  addPreprocessorOptions(addDesignOptions(command))
    .option("--no-tagger", "add no tagger with the tokenizer")
    .option("--seed <n>", "the seed of all that is random", integer(0, 2 ** 32 - 1), DEFAULT_SEED)
    .option(
      "--threads <n>",
      "how many threads train (default: 1; with a network, one a core, up to 4)",
      integer(1, MAX_THREADS),
    )
    .option("--no-checkpoint", "keep no checkpoints to resume from");
  addReadingOptions(command).action(run);
}
