/** The options of training. The stages declare most of them. */
import type { Sentences } from "../../../data/conll/sentence.js";
import type { OnDownload } from "../../../data/files/download-progress.js";
import { readParsedFiles } from "../../../data/options/files.js";
import { type Options, option, type WrittenOptions } from "../../../data/options/option.js";
import type { Source } from "../../shared/contract/manifest.js";
import type { Stage } from "../../shared/contract/stage.js";
import type { TrainingEvent } from "../../shared/contract/trainer.js";
import { MAX_THREADS } from "../batch/parse-treebank.js";
import type { Model } from "../model/model.js";
import { declared, PARSERS } from "../model/stages.js";
import { readModel } from "../model/storage.js";

const STAGE_OPTIONS = {
  parser: option.choice(
    PARSERS.map(({ name }) => name),
    "the kind of parser",
    {
      defaultText: `${PARSERS[0].name}, or the kind whose option is given`,
      placeholder: "kind",
      isCommon: true,
      isFixed: true,
    },
  ),
  ...declared("options"),
};

/** The options that say what to train, as a command line or a spec writes them. */
export const MODEL_OPTIONS = {
  ...STAGE_OPTIONS,
  from: option.file("fine-tune this model, such as multi, and keep its kind of parser", {
    placeholder: "model",
    isCommon: true,
  }),
};

/** The options that say how to run the training. */
export const RUN_OPTIONS = {
  seed: option.integer("the random seed", { default: 1, min: 0, max: 2 ** 32 - 1 }),
  threads: option.integer("the number of threads; the model is the same with any number", {
    max: MAX_THREADS,
    defaultText: "1; on the command line, one per core up to 4, for a network, an ensemble or bootstrap",
  }),
  checkpoint: option.boolean("write no checkpoints, so an interrupted run starts over", { default: true }),
};

/** The options of `train`. */
export interface TrainOptions extends Options<typeof STAGE_OPTIONS>, Options<typeof RUN_OPTIONS> {
  /** The dev set, which chooses the epoch to keep and calibrates confidence. Without it, the last epoch is kept. */
  dev?: Sentences;
  /** A model to fine-tune. It fixes the kind of parser and its features; new labels are added. */
  from?: Model;
  /** Stages of your own. Each goes before the first stage that reads what it writes, or else last. */
  stages?: readonly Stage[];
  /** The name, licence and credit of the treebank, or of each, for the model to record. */
  source?: Source | readonly Source[];
  /** Where to save the model. During training, checkpoints are kept beside it, so that an interrupted run can resume. */
  output?: string;
  /** Called with the progress of an encoder's download. */
  onDownload?: OnDownload;
  onWarning?: (message: string) => void;
  onProgress?: (event: TrainingEvent) => void;
  /** @internal The default number of threads if a stage wants several. */
  spareThreads?: number;
  /** @internal A folder that caches the encoder's vectors. */
  vectorCache?: string;
}

/** Options in which `from` may also be the path of a model, or the name of a ready one. */
export type NamingModel<Given extends TrainOptions> = Omit<Given, "from"> & { from?: Model | string };

export async function withEarlierModel<Given extends TrainOptions>(
  options: NamingModel<Given>,
): Promise<Given> {
  return (
    typeof options.from === "string" ? { ...options, from: await readModel(options.from) } : options
  ) as Given;
}

export type WrittenModelOptions = WrittenOptions<typeof MODEL_OPTIONS>;

/** Turns options as written into those of `train`, by reading the files that they name. */
export async function loadModelOptions({ from, ...written }: WrittenModelOptions): Promise<TrainOptions> {
  return {
    ...(await readParsedFiles(STAGE_OPTIONS, written)),
    from: from === undefined ? undefined : await readModel(from),
  };
}
