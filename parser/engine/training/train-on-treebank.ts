/** Trains a model for raw text, given the name of a UD treebank. */
import { dirname } from "node:path";
import { InputError } from "../../../data/errors/errors.js";
import {
  DEFAULT_RELEASE,
  type DownloadOptions,
  describeMissingText,
  download,
  lacksText,
} from "../../../data/files/download.js";
import { checkWritable } from "../../../data/files/output.js";
import { readProvenance } from "../../../data/files/provenance.js";
import { readTreebank, type TreebankOptions } from "../../../data/files/treebank.js";
import type { Model } from "../model/model.js";
import { planTraining, type TrainingPlan } from "../plan/dry-run.js";
import { type NamingModel, type TrainOptions, withEarlierModel } from "../plan/options.js";
import { planStages } from "../plan/plan.js";
import { trainPlan } from "./train.js";

/** The options of `trainOnTreebank`. */
export type TreebankTrainingOptions = TrainOptions & DownloadOptions & TreebankOptions;

/** Downloads the treebank, and trains a tokenizer, a tagger and a parser on it, with its own dev set if it has one. */
export async function trainOnTreebank(
  treebank: string,
  given: NamingModel<TreebankTrainingOptions> = {},
): Promise<Model> {
  const options = await withEarlierModel(given);
  const { release = DEFAULT_RELEASE, output } = options;
  // Plan first, so that a mistake in the options shows before the download.
  const plan = await planStages({ ...options, tokenizer: wantsTokenizer(options) });
  if (output !== undefined) await checkWritable(output);
  const { trees, dev } = await downloadTrainingSet(treebank, options);
  return trainPlan(plan, readTreebank(trees, options), {
    ...options,
    dev: options.dev ?? (dev === undefined ? undefined : readTreebank(dev, options)),
    source: { treebank, release, ...(await readProvenance(dirname(trees))) },
  });
}

async function downloadTrainingSet(
  treebank: string,
  options: DownloadOptions,
): Promise<{ trees: string; dev?: string }> {
  const paths = await download(treebank, options);
  const [trees, dev] = ["train", "dev"].map((part) => paths.find((path) => path.endsWith(`-${part}.conllu`)));
  if (trees === undefined) {
    throw new InputError(
      `${treebank} has no training set; to train on what it has, run \`stemma train $(stemma download ${treebank}) --tokenizer\``,
    );
  }
  if (await lacksText(trees)) throw new InputError(describeMissingText(treebank, dirname(trees)));
  return { trees, dev };
}

/** Like `planTraining`, for what `trainOnTreebank` would do. It downloads the treebank, since the plan depends on it. */
export async function planOnTreebank(
  treebank: string,
  options: TreebankTrainingOptions,
): Promise<TrainingPlan> {
  const { trees, dev } = await downloadTrainingSet(treebank, options);
  return planTraining(readTreebank(trees, options), {
    ...options,
    tokenizer: wantsTokenizer(options),
    dev: options.dev ?? (dev === undefined ? undefined : readTreebank(dev, options)),
  });
}

function wantsTokenizer({ tokenizer, from }: TrainOptions): boolean {
  return tokenizer ?? !from?.info.tokenizer;
}
