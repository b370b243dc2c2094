import type { Command } from "commander";
import { checkNotInput } from "../../data/files/output.js";
import { readTargets } from "../../data/files/targets.js";
import { readTreebank } from "../../data/files/treebank.js";
import { formatPercent } from "../../experiments/evaluation/score.js";
import { MAX_THREADS } from "../../parser/batch/parse-treebank.js";
import { loadModel } from "../../parser/model/storage.js";
import type { AttachmentScores } from "../../parser/training/attachment.js";
import {
  DEFAULT_SEED,
  type DesignOptions,
  type PreprocessorOptions,
  type TrainingEvent,
} from "../../parser/training/options.js";
import { train } from "../../parser/training/train.js";
import { describeConfidence, describeTagAccuracy } from "../model-summary.js";
import { addReadingOptions, integer, type ReadingFlags, withReadingOptions } from "../options.js";
import { withProgress } from "../progress.js";
import { count, note, warn } from "../terminal.js";
import { addDesignOptions, addPreprocessorOptions } from "../training-options.js";

interface Flags extends ReadingFlags, DesignOptions, Omit<PreprocessorOptions, "targets"> {
  targets?: string;
  output: string;
  dev?: string;
  from?: string;
  epochs?: number;
  seed: number;
  threads: number;
  checkpoint: boolean;
}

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
        return tell(
          event.parser,
          `epoch ${event.epoch}/${event.epochs}${event.dev ? `: ${describeScores(event.dev)}` : ""}`,
        );
    }
  };
}

async function run(files: string[], flags: Flags): Promise<void> {
  await checkNotInput(flags.output, [
    ...files,
    flags.dev,
    flags.features,
    flags.targets,
    flags.clusters,
    flags.oovThesaurus,
    flags.oovVectors,
  ]);
  const targets = await readTargets(flags.targets);
  const from = flags.from === undefined ? undefined : await loadModel(flags.from);
  const { info } = await withReadingOptions(flags, (reading) =>
    withProgress("training", (update) => {
      const dev = flags.dev === undefined ? undefined : readTreebank(flags.dev, reading);
      return train(readTreebank(files, reading), {
        ...flags,
        dev,
        from,
        targets,
        onWarning: warn,
        onProgress: narrator(update),
      });
    }),
  );
  const kept = info.parsers.length === 1 ? ` from epoch ${info.parsers[0].keptEpoch}` : "";
  if (info.tagger?.dev) note(`tagger on dev: ${describeTagAccuracy(info.tagger.dev)}`);
  if (info.dev) note(`confidence on dev: ${describeConfidence(info)}`);
  note(`wrote ${flags.output}${kept}${info.dev ? `: ${describeScores(info.dev)}` : ""}`);
}

export function define(command: Command): void {
  command
    .argument("[files...]", "treebanks to train on (default: standard input)")
    .requiredOption("-o, --output <model>", "where to write the model")
    .option("--dev <file>", "a treebank that chooses the best epoch and calibrates confidence");
  addPreprocessorOptions(addDesignOptions(command))
    .option("--seed <n>", "the seed of the shuffling", integer(0, 2 ** 32 - 1), DEFAULT_SEED)
    .option(
      "--threads <n>",
      "how many taggers, or parsers of a preset, train at once",
      integer(1, MAX_THREADS),
      1,
    )
    .option("--no-checkpoint", "keep no checkpoints to resume from");
  addReadingOptions(command).action(run);
}
