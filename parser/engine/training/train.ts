/** The training loop, which turns sentences and options into a model. */

import type { Sentences } from "../../../data/conll/sentence.js";
import { warnTo } from "../../../data/errors/warnings.js";
import { checkWritable } from "../../../data/files/output.js";
import { resolveOptions } from "../../../data/options/values.js";
import { AttributeTables } from "../../shared/corpus/attribute-table.js";
import { examplesOf } from "../../shared/corpus/corpus.js";
import { Model } from "../model/model.js";
import { canonicalInfo } from "../model/model-file.js";
import { saveModel } from "../model/storage.js";
import { ProvidedAttributes } from "../pipeline/requirements.js";
import { StageViews } from "../pipeline/stage-views.js";
import { type FittedStage, fitStages, readTrainingData } from "../plan/fitting.js";
import { type NamingModel, RUN_OPTIONS, type TrainOptions, withEarlierModel } from "../plan/options.js";
import { type PlannedStage, planStages } from "../plan/plan.js";
import { dataAfter, scoreOnDev } from "./annotate-data.js";
import { checkpointsOf, startManifest } from "./preparation.js";
import { Progress } from "./progress.js";
import { visibleTo, withHiddenAttributes } from "./visible-data.js";

/**
 * Trains a model. The same sentences, options and seed give the same bytes. A network also needs the same back end for
 * that.
 */
export async function train(sentences: Sentences, given: NamingModel<TrainOptions> = {}): Promise<Model> {
  const options = await withEarlierModel(given);
  return trainPlan(await planStages(options), sentences, options);
}

export async function trainPlan(
  plan: readonly PlannedStage[],
  sentences: Sentences,
  options: TrainOptions,
): Promise<Model> {
  const tables = new AttributeTables();
  try {
    return await trainStages(plan, sentences, options, tables);
  } finally {
    tables.close();
    for (const { trainer } of plan) trainer.close?.();
  }
}

async function trainStages(
  plan: readonly PlannedStage[],
  sentences: Sentences,
  options: TrainOptions,
  tables: AttributeTables,
): Promise<Model> {
  const { output, spareThreads = 1, onProgress: emit = () => {} } = options;
  const warn = warnTo(options.onWarning);
  if (output !== undefined) await checkWritable(output);
  const gold = await readTrainingData(plan, sentences, options.dev);
  const stages = await fitStages(plan, gold, (trainer) => trainer.prepare?.(gold, warn));
  const { seed, threads = stages.some(({ wantsThreads }) => wantsThreads) ? spareThreads : 1 } =
    resolveOptions(RUN_OPTIONS, options);
  const [info, states] = [startManifest(gold, seed, options), new Map<string, unknown>()];
  const checkpoints = await checkpointsOf(plan, stages, info, gold, options);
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

  const trained: FittedStage[] = [];
  const [views, provided] = [new StageViews({ info, states }), new ProvidedAttributes()];
  let data = gold;
  for (const fitted of stages) {
    const { stage, trainer } = fitted;
    // An earlier stage may have found only in training that it had nothing to learn.
    provided.check(stage);
    const [view, visible] = [views.next(stage), visibleTo(stage, data)];
    const result = await trainer.train({
      ...{ ...view, data: visible, gold, seed, threads, emit, warn },
      predicted: new Set(trained.flatMap(({ writes }) => writes)),
      isProvided: provided.has,
      examples: () => examplesOf(visible.train),
      createTable: (attribute) => tables.create(attribute),
      checkpoint: (name) => checkpoints?.placeOf(name),
      report: (job, event) => progress.report(fitted, job, event),
    });
    if (!result) continue;
    trained.push(fitted);
    provided.add(fitted.provides);
    states.set(stage.name, result.state);
    await stage.prepare?.(result.state, { onDownload: options.onDownload, onWarning: warn });
    stage.share?.(result.state, view);
    data = withHiddenAttributes(await dataAfter(fitted, result, view, visible, tables), data);
  }

  if (gold.dev) await scoreOnDev(trained, { info, states }, gold.dev);
  for (const { trainer } of trained) trainer.finish?.(info);
  const definitions = trained.map(({ stage }) => stage);
  const model = new Model({ info: canonicalInfo(info, definitions), states }, { stages: definitions });
  if (output !== undefined) await saveModel(output, model);
  await checkpoints?.discard();
  return model;
}
