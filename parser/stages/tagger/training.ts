/** Trains a model's tagger, and gives later stages the tags that it will predict in use. */

import { BLANK } from "../../../data/conll/sentence.js";
import { InputError, UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import { givenOptions, resolveOptions } from "../../../data/options/values.js";
import type { Clusters } from "../../../features/similarity/word-clusters.js";
import { parseFeatureModel } from "../../../features/templates/feature-file.js";
import { formatFeatureModel } from "../../../features/templates/feature-model.js";
import { specialize } from "../../../features/templates/specialization.js";
import { SEEN_COLUMNS } from "../../../features/words/properties.js";
import { shapesOf } from "../../../models/linear/tables.js";
import type { Example, Instance } from "../../shared/contract/instance.js";
import type { Manifest } from "../../shared/contract/manifest.js";
import type {
  Preparation,
  Trained,
  Trainer,
  TrainingRequest,
  TrainingRun,
} from "../../shared/contract/trainer.js";
import { type Corpus, exampleAt, filledColumns, withHeadless } from "../../shared/corpus/corpus.js";
import type { TrainingData } from "../../shared/corpus/training-data.js";
import { runJobs } from "../../shared/jobs/run-jobs.js";
import { clusterStage } from "../clusters/stage.js";
import { ColumnAccuracy } from "./accuracy.js";
import { TAGGER_FEATURES, TAGGER_SCOPES } from "./feature-models.js";
import { foldOf, type TaggedData, withPredictions } from "./jackknife.js";
import { TAGGER_OPTIONS, type TaggerInfo, type TaggerOptions, wantsTagger } from "./options.js";
import { mainColumn, Tagger, type TaggerState } from "./tagger.js";
import task, { type TaggerJob } from "./training-job.js";

type Request = TrainingRequest<TaggerState, TaggerOptions, TaggerInfo & { encoder?: unknown }>;

function tagColumns(corpus: Corpus): TaggerState["columns"] {
  return filledColumns(corpus).filter((column) => column !== "form" && column !== "lemma");
}

/** The sentences of the model's tagger, and then those of each fold's, which learns from the others. They need no trees. */
export function taggerSentences(train: Corpus, folds: number): number[][] {
  const corpus = withHeadless(train);
  const main = mainColumn(tagColumns(train));
  const tagged = [...corpus.addresses.keys()].filter((index) =>
    exampleAt(corpus, index).words.every((word) => word[main] !== BLANK),
  );
  if (tagged.length === 0)
    throw new InputError(
      msg`${flag("tagger")} needs sentences whose words all have a UPOS or XPOS; the training data has none`,
    );
  const withoutFolds = Array.from({ length: folds }, (_, fold) =>
    tagged.filter((index) => index >= train.addresses.length || foldOf(index, train, folds) !== fold),
  );
  return [tagged, ...withoutFolds.map((sentences) => (sentences.length > 0 ? sentences : tagged))];
}

function taggerFeatures(clusters: Clusters | undefined): string {
  const columns = new Set(SEEN_COLUMNS.filter((column) => clusters || column !== "cluster"));
  const model = parseFeatureModel(TAGGER_FEATURES, TAGGER_SCOPES, "the tagger's features");
  return formatFeatureModel(specialize(model, { columns, featureNames: new Set() }));
}

async function tagged(
  data: TrainingData,
  isNew: boolean,
  states: TaggerState[],
  clusters?: Clusters,
): Promise<TaggedData> {
  const taggers = states.map((state) => new Tagger(state, clusters));
  const tags = { train: new Int32Array(data.train.words), dev: new Int32Array(data.dev?.words ?? 0) };
  const tagging = { isNew, taggers: states, tags };
  return withPredictions(
    { ...data, tagging },
    tagging,
    states[0].columns,
    (words, { part, tagger, first }) => {
      const predicted = taggers[tagger].tag(words.map(({ form }) => form));
      tags[part].set(predicted, first);
      return Array.from(predicted, (tag) => states[tagger].tags[tag]);
    },
  );
}

class TaggerTrainer implements Trainer<TaggerState> {
  readonly settings;
  private readonly request: Request;
  /** Of each tagger to train. There are none if the earlier model's stays, or if the data has no tags. */
  private sentences: number[][] = [];
  private epochs = 0;
  private accuracy: ColumnAccuracy | undefined;

  constructor(request: Request) {
    this.request = request;
    this.settings = {
      ...resolveOptions(TAGGER_OPTIONS, request.options),
      shrinking: request.options.shrinking,
    };
  }

  prepare({ train }: TrainingData): Preparation {
    const { earlier } = this.request;
    const columns = tagColumns(train);
    const {
      tagger = !earlier && columns.includes(mainColumn(columns)),
      jackknife,
      folds,
      taggerEpochs,
    } = this.settings;
    if (!tagger) return { writes: earlier?.columns ?? [] };
    this.sentences = taggerSentences(train, jackknife ? Math.min(folds, train.addresses.length) : 0);
    // Small treebanks gain by more passes, which cost them little.
    this.epochs = taggerEpochs ?? (train.words < 100_000 ? 10 : 6);
    return { writes: columns, costs: this.sentences.map(() => this.epochs) };
  }

  async train(run: TrainingRun<TaggerInfo>): Promise<Trained<TaggerState> | undefined> {
    const { earlier, earlierInfo } = this.request;
    const isNew = this.sentences.length > 0;
    const { taggerLearningRate: learningRate, taggerDropout: dropout } = this.settings;
    const hyperparameters = { epochs: this.epochs, learningRate, dropout, folds: this.sentences.length - 1 };
    const states = isNew ? await this.trainTaggers(run, hyperparameters) : earlier && [earlier];
    if (!states) return undefined;
    const [{ columns, tags, tables }] = states;
    run.info.tagger = {
      columns,
      tags: tags.length,
      tables: shapesOf(tables),
      hyperparameters: isNew
        ? { ...hyperparameters, ...(this.settings.shrinking && { shrinking: 1 }) }
        : earlierInfo?.tagger?.hyperparameters,
    };
    this.accuracy = run.gold.dev && new ColumnAccuracy(columns, run.gold.dev);
    const data = await tagged(run.data, isNew, states, run.stateOf(clusterStage));
    // In use, the parsers beside an encoder see its tags, which are better than this tagger's.
    if (this.settings.bothTags ?? (this.request.options.encoder ?? earlierInfo?.encoder) !== undefined)
      data.goldTags = run.data.train;
    return { state: states[0], data };
  }

  private trainTaggers(
    run: TrainingRun,
    hyperparameters: TaggerJob["hyperparameters"],
  ): Promise<TaggerState[]> {
    const {
      data: { train },
      seed,
    } = run;
    const clusters = run.stateOf(clusterStage);
    const common = {
      corpus: withHeadless(train),
      columns: tagColumns(train),
      features: taggerFeatures(clusters),
      clusters,
      hyperparameters,
      seed,
      shrinks: this.settings.shrinking,
    };
    const jobs = this.sentences.map((sentences, i) => ({
      task,
      input: { ...common, sentences, checkpoint: run.checkpoint(`tagger-${i}`) },
    }));
    let trained = 0;
    return runJobs(jobs, run.threads, (job, event) => {
      if (event.type === "epoch") run.emit({ type: "tagger", trained: ++trained, taggers: jobs.length });
      run.report(job, event);
    });
  }

  score(predicted: Instance, gold: Example): void {
    this.accuracy?.add(predicted, gold);
  }

  finish({ tagger }: Manifest & TaggerInfo): void {
    if (tagger) tagger.dev = this.accuracy?.percentages();
  }
}

export function taggerTrainer(request: Request): Trainer<TaggerState> | undefined {
  const { options, earlier } = request;
  if (options.tagger === false && earlier)
    throw new UsageError(
      msg`the model of ${flag("from")} has a tagger, which stays; leave out ${flag("tagger", false)}`,
    );
  if (options.tagger === false && givenOptions(TAGGER_OPTIONS, options).length > 0)
    throw new UsageError(
      msg`${flag("tagger", false)} leaves the tagger's other options no use; leave them out`,
    );
  return wantsTagger(options, request.earlierInfo) || earlier ? new TaggerTrainer(request) : undefined;
}
