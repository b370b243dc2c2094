/** From sentences and options to a model. */

import type { Sentences } from "../../../data/conll/sentence.js";
import { warnTo } from "../../../data/errors/warnings.js";
import { checkWritable } from "../../../data/files/output.js";
import { resolveOptions } from "../../../data/options/values.js";
import { examplesOf } from "../../shared/corpus/corpus.js";
import { Model } from "../model/model.js";
import { canonicalInfo } from "../model/model-file.js";
import { saveModel } from "../model/storage.js";
import { viewOf } from "../pipeline/pipeline.js";
import { annotatedBy, scoreOnDev } from "./annotate-data.js";
import { type NamingModel, RUN_OPTIONS, type TrainOptions, withEarlierModel } from "./options.js";
import { type PlannedStage, planTraining } from "./plan.js";
import {
  checkpointsOf,
  type PreparedStage,
  prepareStages,
  readTrainingData,
  startManifest,
} from "./preparation.js";
import { Progress } from "./progress.js";

/** Trains a model. The same sentences, options and seed give the same bytes; for a network, on the same back end. */
export async function train(sentences: Sentences, given: NamingModel<TrainOptions> = {}): Promise<Model> {
  const options = await withEarlierModel(given);
  return trainPlan(await planTraining(options), sentences, options);
}

export async function trainPlan(
  plan: readonly PlannedStage[],
  sentences: Sentences,
  options: TrainOptions,
): Promise<Model> {
  try {
    return await trainStages(plan, sentences, options);
  } finally {
    for (const { trainer } of plan) trainer.close?.();
  }
}

async function trainStages(
  plan: readonly PlannedStage[],
  sentences: Sentences,
  options: TrainOptions,
): Promise<Model> {
  const { output, spareThreads = 1, onProgress: emit = () => {} } = options;
  const warn = warnTo(options.onWarning);
  if (output !== undefined) await checkWritable(output);
  const gold = await readTrainingData(plan, sentences, options.dev);
  const stages = await prepareStages(plan, gold, warn);
  const { seed, threads = stages.some(({ wantsThreads }) => wantsThreads) ? spareThreads : 1 } =
    resolveOptions(RUN_OPTIONS, options);
  const [info, states] = [startManifest(gold, seed, options), new Map<string, unknown>()];
  const view = viewOf<object>({ info, states });
  const checkpoints = await checkpointsOf(stages, info, gold, options);
  const progress = new Progress(stages, options);
  const parsers = stages.flatMap((stage) => stage.parsers ?? []);
  const { sentences: trees, words, mix } = info.training;
  emit({
    type: "start",
    sentences: trees,
    words,
    parsers,
    ...(mix && { weights: mix.map(({ weight }) => weight) }),
  });

  const trained: PreparedStage[] = [];
  let data = gold;
  for (const stage of stages) {
    const result = await stage.trainer.train({
      ...{ ...view, data, gold, seed, threads, emit, warn },
      predicted: new Set(trained.flatMap(({ writes }) => writes)),
      examples: () => examplesOf(data.train),
      checkpoint: (name) => checkpoints?.placeOf(name),
      report: (job, event) => progress.report(stage, job, event),
    });
    if (!result) continue;
    trained.push(stage);
    states.set(stage.stage.name, result.state);
    data = result.data ?? (await annotatedBy(stage, view, data));
  }

  if (gold.dev) await scoreOnDev(trained, view, gold.dev);
  for (const { trainer } of trained) trainer.finish?.(info);
  const definitions = trained.map(({ stage }) => stage);
  const model = new Model({ info: canonicalInfo(info, definitions), states }, { stages: definitions });
  if (output !== undefined) await saveModel(output, model);
  await checkpoints?.discard();
  return model;
}
