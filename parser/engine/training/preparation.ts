/** What a run records before any stage trains: the start of its manifest, and the fingerprint of its checkpoints. */

import { createHash } from "node:crypto";
import { isOrdinaryFile } from "../../../data/files/output.js";
import { FORMAT_VERSION } from "../../../models/container/archive.js";
import type { Manifest } from "../../shared/contract/manifest.js";
import { EXTRA_COLUMNS } from "../../shared/corpus/extra-columns.js";
import { describeData, type TrainingData } from "../../shared/corpus/training-data.js";
import { Checkpoints } from "../../shared/jobs/checkpoint.js";
import type { FittedStage } from "../plan/fitting.js";
import type { TrainOptions } from "../plan/options.js";
import type { PlannedStage } from "../plan/plan.js";

/** Returns the first keys of the manifest. The parser's stage fills in the labels, the columns and the confidence. */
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

/** Returns the run's checkpoints, or undefined if they are off or the output is not an ordinary file. */
export async function checkpointsOf(
  plan: readonly PlannedStage[],
  stages: readonly FittedStage[],
  info: Manifest,
  { train, dev }: TrainingData,
  { output, checkpoint, from }: TrainOptions,
): Promise<Checkpoints | undefined> {
  if (output === undefined || checkpoint === false || !(await isOrdinaryFile(output))) return undefined;
  const settings = plan.map(({ stage, trainer }) => [stage.name, trainer.settings]);
  // The format of the model's file has no bearing on a checkpoint, so those of earlier releases stay valid.
  const manifest = { ...info, formatVersion: 1 };
  const hash = createHash("sha256").update(JSON.stringify([settings, manifest, dev && describeData(dev)]));
  for (const part of [from?.toBytes() ?? "", ...stages.flatMap(({ fingerprint = [] }) => fingerprint)])
    hash.update(part);
  // The checksum of the trees leaves out these columns, on which only a user's stage depends.
  for (const column of EXTRA_COLUMNS.filter((name) => plan.some(({ stage }) => stage.reads.includes(name))))
    for (const corpus of [train, dev])
      for (const text of corpus?.extras?.[column]?.values() ?? []) hash.update(`${text}\n\n`);
  return new Checkpoints(`${output}.checkpoint`, hash.digest("hex"));
}
