/** Trains one linear parser. */
import { Random } from "../../../data/random/random.js";
import { Pacer } from "../../../data/scheduling/pacer.js";
import type { InputWord } from "../../../features/words/properties.js";
import { DEFAULT_MARGIN, Perceptron } from "../../../models/linear/perceptron.js";
import { Shrinking } from "../../../models/linear/shrinking.js";
import {
  copyTables,
  PerceptronSet,
  restoreTables,
  type Tables,
  type TablesCopy,
} from "../../../models/linear/tables.js";
import { loadWrapper, type ParserWrapper, type WrapperSource } from "../attributes/tree-transform.js";
import { type Corpus, exampleAt, examplesOf, lengthsOf, weightsOf } from "../corpus/corpus.js";
import { epochOrder } from "../corpus/mix.js";
import type { TrainingData } from "../corpus/training-data.js";
import { decode } from "../decoding/decode.js";
import type { Parser } from "../decoding/parser.js";
import type { CheckpointPlace } from "../jobs/checkpoint.js";
import type { AttachmentScores, Report, Task } from "../jobs/job.js";
import { AttachmentCounter, compareArcs } from "../parsing/attachment.js";
import { type BestEpoch, type EpochLearner, trainEpochs } from "../parsing/epochs.js";
import type { LinearAlgorithm } from "./algorithm.js";
import { DECISIONS_PER_WORD, type Learner } from "./learner.js";
import type { LinearSpec } from "./linear-parser.js";

export type LinearHyperparameters = Record<"learningRate" | "dropout" | "margin", number> & {
  patience?: number;
};

/** The input of a training job. It is plain data, so that it can be sent to a worker. */
export interface LinearJob<Settings> extends Pick<TrainingData, "train" | "dev"> {
  transform?: WrapperSource;
  spec: LinearSpec<Settings>;
  epochs: number;
  hyperparameters: LinearHyperparameters;
  seed: number;
  shrinks?: boolean;
  /** The same sentences as `train`, with the tags that they had before a tagger replaced them. */
  goldTags?: Corpus;
  /** Weights to continue from. */
  start?: Tables;
  checkpoint?: CheckpointPlace;
}

export type LinearTask<Settings> = LinearAlgorithm<Settings> & Task<LinearJob<Settings>, BestEpoch<Tables>>;

/**
 * Returns the number of weights in a table: 2²⁰ for 20,000 words, and 2²¹ for 200,000, since distinct features grow
 * ever more slowly than words. Larger tables parse no better, and load and run more slowly. The pruner has few
 * features.
 */
function tableSize(words: number, section: string): number {
  const bits = Math.round(Math.min(8.8 + 0.75 * Math.log2(words), 13.5 + 0.43 * Math.log2(words)));
  return 2 ** Math.min(24, Math.max(14, section === "prune" ? bits - 2 : bits));
}

/**
 * The multiple of the dropout rate that each section uses. The other sections, those of a graph parser, gain nothing
 * from dropout.
 */
const DROPOUT_SHARES: Record<string, number> = { move: 0.4, label: 1 };
/** The default learning rates of the auxiliary classifiers. They scale with the rate of the main classifier. */
const RATES: Record<string, number> = { label: 1 / 30, prune: 1 / 60 };
/** Shrinking may skip a decision that is won by this many margins. */
const SAFE_LEAD = 2;

function copyTags(from: readonly InputWord[], to: InputWord[]): void {
  for (const [i, { lemma, upos, xpos, feats }] of from.entries())
    Object.assign(to[i], { lemma, upos, xpos, feats });
}

interface LearnerState {
  perceptrons: Pick<Perceptron, "weights" | "timedUpdates" | "time">[];
  skipsLeft?: Uint8Array;
}

class LinearLearner<Settings> implements EpochLearner<TablesCopy, LearnerState> {
  readonly stateBytes: number;
  private readonly job: LinearJob<Settings>;
  private readonly report: Report;
  private readonly model: PerceptronSet;
  private readonly learner: Learner;
  private readonly parser: Parser;
  private readonly shrinking: Shrinking | undefined;
  private readonly pacer = new Pacer();

  constructor(
    algorithm: LinearAlgorithm<Settings>,
    job: LinearJob<Settings>,
    wrap: ParserWrapper,
    report: Report,
  ) {
    const { learningRate, margin } = job.hyperparameters;
    const scale = learningRate / algorithm.defaults(job.spec.settings).learningRate;
    this.job = job;
    this.report = report;
    this.model = new PerceptronSet((section, classes, maxFeatures) => {
      const start = job.start?.[section];
      const size = Math.max(tableSize(job.train.words, section), start?.size ?? 0);
      const rate = section in RATES ? scale * RATES[section] : learningRate;
      const perceptron = new Perceptron(size, classes, maxFeatures, rate, margin);
      if (start) perceptron.startFrom(start);
      return perceptron;
    });
    this.learner = algorithm.createLearner(job.spec, this.model.source);
    this.parser = wrap(algorithm.createParser(job.spec, this.model.tables));
    if (job.shrinks)
      this.shrinking = new Shrinking(
        lengthsOf(job.train).map((length) => DECISIONS_PER_WORD * length),
        SAFE_LEAD * Math.max(margin, DEFAULT_MARGIN),
      );
    this.stateBytes = Object.values(this.model.tables).reduce((sum, { size }) => sum + 9 * size, 0);
  }

  /** Each epoch draws from its own random stream, so a resumed run sees the same order. */
  async learnEpoch(epoch: number): Promise<void> {
    const { train, goldTags, seed, epochs, hyperparameters } = this.job;
    const sections = Object.entries(this.model.perceptrons);
    const random = new Random(seed, epoch);
    const order = epochOrder(weightsOf(train), random);
    for (let i = 0; i < order.length; i++) {
      const { words, tree } = exampleAt(train, order[i]);
      if (goldTags && (order[i] + epoch) % 2 === 1) copyTags(exampleAt(goldTags, order[i]).words, words);
      for (const [section, perceptron] of sections)
        perceptron.beginExample(hyperparameters.dropout * (DROPOUT_SHARES[section] ?? 0), random.bits());
      this.learner.learn(words, tree, epoch, this.shrinking?.of(order[i]));
      if (this.pacer.isDue()) await this.pause((epoch - 1 + i / order.length) / epochs);
    }
  }

  /** Scores the weights as they would be stored. */
  async evaluate(epoch: number): Promise<AttachmentScores | undefined> {
    this.model.quantize();
    if (!this.job.dev) return undefined;
    const counter = new AttachmentCounter();
    for (const { words, tree } of examplesOf(this.job.dev)) {
      counter.add(compareArcs(tree, decode(this.parser, words)));
      if (this.pacer.isDue()) await this.pause(epoch / this.job.epochs);
    }
    return counter.scores();
  }

  copyWeights(): TablesCopy {
    return copyTables(this.model.tables);
  }

  state(): LearnerState {
    const perceptrons = Object.values(this.model.perceptrons).map(({ weights, timedUpdates, time }) => ({
      weights,
      timedUpdates,
      time,
    }));
    return { perceptrons, skipsLeft: this.shrinking?.skipsLeft };
  }

  restore({ perceptrons: states, skipsLeft }: LearnerState): void {
    if (skipsLeft) this.shrinking?.skipsLeft.set(skipsLeft);
    Object.values(this.model.perceptrons).forEach((perceptron, i) => {
      perceptron.weights.set(states[i].weights);
      perceptron.timedUpdates.set(states[i].timedUpdates);
      perceptron.time = states[i].time;
    });
  }

  private async pause(done: number): Promise<void> {
    this.report({ type: "progress", done });
    await this.pacer.pause();
  }
}

/** Makes the task that trains this kind of parser. `module` must have that task as its default export. */
export function linearTask<Settings>(
  module: string,
  algorithm: LinearAlgorithm<Settings>,
): LinearTask<Settings> {
  async function run(job: LinearJob<Settings>, report: Report): Promise<BestEpoch<Tables>> {
    const {
      epochs,
      checkpoint,
      hyperparameters: { patience },
    } = job;
    const learner = new LinearLearner(algorithm, job, await loadWrapper(job.transform), report);
    const best = await trainEpochs(
      learner,
      { epochs, interval: job.dev ? 1 : Infinity, patience, checkpoint },
      report,
    );
    return { ...best, weights: restoreTables(best.weights) };
  }
  return { ...algorithm, module, run };
}
