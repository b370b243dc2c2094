/** Fits linear parsers to one treebank, and trains them side by side. */
import type { Options } from "../../../data/options/option.js";
import type { Tree } from "../../../data/tree/tree.js";
import { formatFeatureModel } from "../../../features/templates/feature-model.js";
import { columnsRead, specialize } from "../../../features/templates/specialization.js";
import { DEFAULT_MARGIN } from "../../../models/linear/perceptron.js";
import { shapesOf } from "../../../models/linear/tables.js";
import { TAG_LEXICON } from "../attributes/tags.js";
import { TREE_TRANSFORM } from "../attributes/tree-transform.js";
import type { Trainer, TrainingRequest } from "../contract/trainer.js";
import type { TrainingData } from "../corpus/training-data.js";
import { collectLabels, type LabelSet } from "../decoding/labels.js";
import type { Vote } from "../decoding/voting.js";
import { runJobs } from "../jobs/run-jobs.js";
import { DEFAULT_DROPOUT, type LinearPart } from "../parsing/options.js";
import { type ParserRun, ParserTrainer, type ParserTraining } from "../parsing/training.js";
import type { LinearDefaults } from "./algorithm.js";
import { chooseFeatures } from "./feature-choice.js";
import { featureModelOf, type LINEAR_OPTIONS, type LinearState } from "./linear-parser.js";
import type { LinearHyperparameters, LinearTask } from "./training-job.js";

type LinearOptions = Options<typeof LINEAR_OPTIONS>;

/** One parser to train. */
export interface LinearPlan<Settings> {
  task: LinearTask<Settings>;
  settings: Settings;
  vote?: Vote;
  /** The parser that is being fine-tuned. */
  earlier?: LinearState<Settings>;
  /** Returns the labels that the parser needs beside those of the data, because a voter may choose them. */
  labelsOf?(run: ParserRun): LabelSet;
}

async function resolve<Settings>(
  plan: LinearPlan<Settings>,
  options: LinearOptions,
): Promise<Resolved<Settings>> {
  const { task, settings, earlier } = plan;
  const defaults = task.defaults(settings);
  const before = earlier?.info.hyperparameters;
  const { name, model } = await chooseFeatures(task, defaults, options.features);
  return {
    ...plan,
    ...defaults,
    epochs: options.epochs ?? earlier?.info.epochs ?? defaults.epochs,
    hyperparameters: {
      learningRate: options.learningRate ?? before?.learningRate ?? defaults.learningRate,
      dropout: options.dropout ?? before?.dropout ?? DEFAULT_DROPOUT,
      margin: options.margin ?? before?.margin ?? DEFAULT_MARGIN,
      ...(options.patience && { patience: options.patience }),
    },
    featureModel: earlier?.info.featureModel ?? name,
    features: formatFeatureModel(model),
    fit: ({ columns, train }) =>
      earlier?.features ??
      formatFeatureModel(
        specialize(model, { columns: new Set(columns), featureNames: new Set(train.featureNames) }),
      ),
  };
}

interface Resolved<Settings> extends LinearPlan<Settings>, LinearDefaults {
  hyperparameters: LinearHyperparameters;
  featureModel: string;
  /** Returns the parser's templates, fitted to the data's columns. */
  fit(data: TrainingData): string;
}

function* targetsOf<Settings>(
  run: ParserRun,
  task: LinearTask<Settings>,
  settings: Settings,
): Generator<{ tree: Tree }> {
  for (const { tree } of run.examples())
    yield* (task.targetTrees?.(tree, settings) ?? [tree]).map((tree) => ({ tree }));
}

async function trainAll<Settings>(
  parsers: readonly Resolved<Settings>[],
  run: ParserRun,
  { shrinking }: LinearOptions,
  { usesBothTags }: LinearPart,
): Promise<LinearState<Settings>[]> {
  const { train, dev } = run.data;
  const transform = TREE_TRANSFORM.of(run)?.source;
  const goldTags = usesBothTags && run.isProvided(TAG_LEXICON) ? run.gold.train : undefined;
  // A decision that is safe with gold tags may be wrong with predicted ones, so shrinking is off when both are used.
  const shrinks = shrinking && !goldTags;
  const jobs = parsers.map(({ task, settings, earlier, epochs, hyperparameters, fit, labelsOf }, i) => {
    const spec = {
      settings,
      features: fit(run.data),
      labels: collectLabels(targetsOf(run, task, settings), earlier?.info.labels ?? labelsOf?.(run)),
    };
    const [seed, checkpoint] = [run.seed + i * 0x9e3779b9, run.checkpoint(`parser-${i}`)];
    return {
      task,
      input: {
        spec,
        train,
        dev,
        transform,
        goldTags,
        epochs,
        hyperparameters,
        seed,
        shrinks,
        start: earlier?.tables,
        checkpoint,
      },
    };
  });
  const results = await runJobs(jobs, run.threads, run.report);
  return results.map(({ weights: tables, epoch: keptEpoch, dev }, i) => {
    const { settings: design, featureModel, vote, epochs, hyperparameters } = parsers[i];
    const { features, labels } = jobs[i].input.spec;
    const info = {
      design,
      featureModel,
      tables: shapesOf(tables),
      labels,
      vote,
      epochs,
      keptEpoch,
      dev,
      hyperparameters: {
        ...hyperparameters,
        ...(shrinks && { shrinking: 1 }),
        ...(goldTags && { bothTags: 1 }),
      },
    };
    run.info.parsers.push(info);
    return { info, features, tables };
  });
}

/** Sets up the training of linear parsers. They come first among a model's parsers. */
export async function linearTraining<Settings>(
  plans: readonly LinearPlan<Settings>[],
  options: LinearOptions,
  part: LinearPart,
): Promise<ParserTraining<LinearState<Settings>[]>> {
  const parsers = await Promise.all(plans.map((plan) => resolve(plan, options)));
  return {
    settings: parsers.map(({ settings, vote, epochs, hyperparameters, features }) => [
      settings,
      vote,
      epochs,
      hyperparameters,
      features,
      options.shrinking,
    ]),
    typicalConfidence: parsers[0].typicalConfidence,
    plan: () => ({
      components: parsers.map(({ description, epochs, hyperparameters }) => ({
        description,
        schedule: { epochs, ...hyperparameters },
      })),
    }),
    prepare: () => ({
      costs: parsers.map(({ epochs, cost }) => epochs * cost),
      parsers: parsers.map(({ description }) => description),
      wantsThreads: parsers.length > 1,
    }),
    columns: ({ data }) =>
      parsers.flatMap(({ task, fit }) => columnsRead(featureModelOf(fit(data), task.scopes))),
    train: (run) => trainAll(parsers, run, options, part),
  };
}

/** Returns the trainer of a single linear parser. In fine-tuning, the earlier parser's settings win over `settings`. */
export async function linearTrainer<Settings>(
  task: LinearTask<Settings>,
  request: TrainingRequest<LinearState<Settings>, LinearOptions, object, LinearPart>,
  settings: Settings,
): Promise<Trainer<LinearState<Settings>>> {
  const { earlier, options, part } = request;
  const training = await linearTraining(
    [{ task, settings: earlier?.info.design ?? settings, earlier }],
    options,
    part,
  );
  return new ParserTrainer({ ...training, train: async (run) => (await training.train(run))[0] }, request);
}
