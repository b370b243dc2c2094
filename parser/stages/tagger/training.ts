/** Trains a model's tagger, and gives later stages the tags that it will predict in use. */

import { BLANK } from "../../../data/conll/sentence.js";
import { InputError, UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import { givenOptions, withDefaults } from "../../../data/options/values.js";
import type { Clusters } from "../../../features/similarity/word-clusters.js";
import { parseFeatureModel } from "../../../features/templates/feature-file.js";
import { formatFeatureModel } from "../../../features/templates/feature-model.js";
import { specialize } from "../../../features/templates/specialization.js";
import { SEEN_COLUMNS } from "../../../features/words/properties.js";
import { shapesOf } from "../../../models/linear/tables.js";
import { CLUSTERS } from "../../shared/attributes/clusters.js";
import { FOLD_LEXICONS, PREDICTED_TAGS, TAG_LEXICON } from "../../shared/attributes/tags.js";
import type { Manifest } from "../../shared/contract/manifest.js";
import type {
  Preparation,
  StagePlan,
  Trained,
  Trainer,
  TrainingRequest,
  TrainingRun,
} from "../../shared/contract/trainer.js";
import {
  type Corpus,
  exampleAt,
  filledColumns,
  withAttribute,
  withHeadless,
} from "../../shared/corpus/corpus.js";
import type { TrainingData } from "../../shared/corpus/training-data.js";
import type { Example, Instance } from "../../shared/instance/instance.js";
import { runJobs } from "../../shared/jobs/run-jobs.js";
import { ColumnAccuracy } from "../../shared/tags/accuracy.js";
import { hasTags, mainColumn } from "../../shared/tags/columns.js";
import { TAGGER_FEATURES, TAGGER_SCOPES } from "./feature-models.js";
import { foldOf, withPredictedTags } from "./jackknife.js";
import { TAGGER_OPTIONS, type TaggerInfo, type TaggerOptions, type TaggerPart } from "./options.js";
import type { TaggerState } from "./tagger.js";
import task from "./training-job.js";

type Request = TrainingRequest<TaggerState, TaggerOptions, TaggerInfo, TaggerPart>;

function tagColumns(corpus: Corpus): TaggerState["columns"] {
  return filledColumns(corpus).filter((column) => column !== "form" && column !== "lemma");
}

/**
 * Returns the training sentences of the model's tagger, and then of each fold's tagger, which learns from the other
 * folds. The sentences need no trees.
 */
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

class TaggerTrainer implements Trainer<TaggerState> {
  readonly settings;
  private readonly request: Request;
  /** The sentences of each tagger to train. There are none if the earlier model's tagger stays. */
  private sentences: number[][] = [];
  private hyperparameters = { epochs: 0, learningRate: 0, dropout: 0, folds: 0 };
  private accuracy: ColumnAccuracy | undefined;

  constructor(request: Request) {
    this.request = request;
    this.settings = {
      ...withDefaults(TAGGER_OPTIONS, request.options),
      shrinking: request.part.shrinking,
    };
  }

  plan({ train }: TrainingData): StagePlan {
    const { earlier } = this.request;
    const columns = tagColumns(train);
    const { jackknife, folds, taggerLearningRate: learningRate, taggerDropout: dropout } = this.settings;
    const isNew = this.settings.tagger ?? (!earlier && hasTags(columns));
    if (!isNew) {
      const components = [{ description: "the earlier model's tagger, unchanged" }];
      return {
        isSkipped: !earlier,
        writes: earlier?.columns,
        provides: [TAG_LEXICON, PREDICTED_TAGS],
        components,
      };
    }
    this.sentences = taggerSentences(train, jackknife ? Math.min(folds, train.addresses.length) : 0);
    // Small treebanks gain by more passes, which cost them little.
    const epochs = this.settings.taggerEpochs ?? (train.words < 100_000 ? 10 : 6);
    this.hyperparameters = { epochs, learningRate, dropout, folds: this.sentences.length - 1 };
    return {
      writes: columns,
      components: [{ description: "linear tagger", schedule: this.hyperparameters }],
    };
  }

  prepare(): Preparation {
    return { costs: this.sentences.map(() => this.hyperparameters.epochs) };
  }

  async train(run: TrainingRun<TaggerInfo>): Promise<Trained<TaggerState>> {
    const { hyperparameters, request } = this;
    const { earlier, earlierInfo } = request;
    const isNew = this.sentences.length > 0;
    const [state, ...folds] = isNew || !earlier ? await this.trainTaggers(run) : [earlier];
    const { columns, tags, tables } = state;
    run.info.tagger = {
      columns,
      tags: tags.length,
      tables: shapesOf(tables),
      hyperparameters: isNew
        ? { ...hyperparameters, ...(this.settings.shrinking && { shrinking: 1 }) }
        : earlierInfo?.tagger?.hyperparameters,
    };
    this.accuracy = run.gold.dev && new ColumnAccuracy(columns, run.gold.dev);
    if (isNew) FOLD_LEXICONS.set(run, folds);
    const { train, dev } = run.data;
    // A new tagger has memorized its training words, so without folds they keep their gold tags.
    const withoutPredictions = (): Corpus =>
      withAttribute(train, PREDICTED_TAGS, run.createTable(PREDICTED_TAGS));
    const data = {
      ...run.data,
      train:
        isNew && folds.length === 0
          ? withoutPredictions()
          : await withPredictedTags(train, state, folds, run),
      dev: dev && (await withPredictedTags(dev, state, [], run)),
    };
    return { state, data };
  }

  private trainTaggers(run: TrainingRun): Promise<TaggerState[]> {
    const {
      data: { train },
      seed,
    } = run;
    const { hyperparameters } = this;
    const clusters = CLUSTERS.of(run);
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
      msg`the model of ${flag("from")} has a tagger, which fine-tuning cannot remove; leave out ${flag("tagger", false)}`,
    );
  if (options.tagger === false && givenOptions(TAGGER_OPTIONS, options).length > 0)
    throw new UsageError(
      msg`the tagger's other options have no effect with ${flag("tagger", false)}; leave them out`,
    );
  return request.part.isWanted || earlier ? new TaggerTrainer(request) : undefined;
}
