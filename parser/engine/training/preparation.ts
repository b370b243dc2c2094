/** All that happens between planning and training, so that any fault shows before time is spent. */

import { createHash } from "node:crypto";
import type { Sentences } from "../../../data/conll/sentence.js";
import { InputError } from "../../../data/errors/errors.js";
import type { Warn } from "../../../data/errors/warnings.js";
import { isOrdinaryFile } from "../../../data/files/output.js";
import { FORMAT_VERSION } from "../../../models/container/archive.js";
import type { Column } from "../../shared/contract/instance.js";
import type { Manifest } from "../../shared/contract/manifest.js";
import type { Preparation } from "../../shared/contract/trainer.js";
import { collectTrainingData, describeData, type TrainingData } from "../../shared/corpus/training-data.js";
import { Checkpoints } from "../../shared/jobs/checkpoint.js";
import type { TrainOptions } from "./options.js";
import type { PlannedStage } from "./plan.js";

export interface PreparedStage extends PlannedStage, Preparation {
  writes: readonly Column[];
}

export function readTrainingData(
  plan: readonly PlannedStage[],
  train: Sentences,
  dev?: Sentences,
): Promise<TrainingData> {
  const read = (part: "train" | "dev", given: Sentences): Sentences =>
    plan.reduce((sentences, { trainer }) => trainer.read?.(sentences, part) ?? sentences, given);
  return collectTrainingData(read("train", train), dev && read("dev", dev));
}

/** Each stage's columns must come from the input or from a stage before it. In use, the input has no tree. */
export async function prepareStages(
  plan: readonly PlannedStage[],
  gold: TrainingData,
  warn: Warn,
): Promise<PreparedStage[]> {
  const available = new Set<Column>([...gold.columns, "misc"]);
  const prepared: PreparedStage[] = [];
  for (const { stage, trainer } of plan) {
    const lacking = stage.reads.find((column) => !available.has(column));
    if (lacking) {
      const cause = "neither the training data's words nor a stage before it provide that";
      throw new InputError(`the stage "${stage.name}" needs ${lacking.toUpperCase()}, and ${cause}`);
    }
    const { writes = trainer.writes ?? stage.writes, ...preparation } =
      (await trainer.prepare?.(gold, warn)) ?? {};
    for (const column of writes) available.add(column);
    prepared.push({ stage, trainer, writes, ...preparation });
  }
  return prepared;
}

/** The parser's stage fills in the labels, the columns and the confidence. */
export function startManifest(
  { train }: TrainingData,
  seed: number,
  { from, source }: TrainOptions,
): Manifest {
  const earlier = from?.content.info;
  const sources = [...(earlier?.sources ?? []), ...[source ?? []].flat()];
  return {
    formatVersion: FORMAT_VERSION,
    options: { seed },
    labels: [],
    columns: {},
    training: describeData(train),
    earlierTraining: earlier ? [...earlier.earlierTraining, earlier.training] : [],
    confidence: { coefficients: [] },
    sources: sources.length > 0 ? sources : undefined,
  };
}

/** Undefined if they are off, or if the model goes to no ordinary file. */
export async function checkpointsOf(
  stages: readonly PreparedStage[],
  info: Manifest,
  { dev }: TrainingData,
  { output, checkpoint, from }: TrainOptions,
): Promise<Checkpoints | undefined> {
  if (output === undefined || checkpoint === false || !(await isOrdinaryFile(output))) return undefined;
  const settings = stages.map(({ stage, trainer }) => [stage.name, trainer.settings]);
  const hash = createHash("sha256").update(JSON.stringify([settings, info, dev && describeData(dev)]));
  for (const part of [from?.toBytes() ?? "", ...stages.flatMap(({ fingerprint = [] }) => fingerprint)])
    hash.update(part);
  return new Checkpoints(`${output}.checkpoint`, hash.digest("hex"));
}
