/** Trains one parser, epoch by epoch, and keeps the weights of the epoch that does best on dev. */

import { Random } from "../../data/random/random.js";
import { Pacer } from "../../data/scheduling/pacer.js";
import { Perceptron } from "../../models/linear/perceptron.js";
import { createTable, type WeightTable, weightsOf } from "../../models/linear/weight-table.js";
import { type Corpus, exampleAt, examplesOf } from "../corpus/corpus.js";
import { functionHeadLearner, functionHeadParser } from "../function-heads/transform.js";
import { Checkpoint, type CheckpointPlace } from "../jobs/checkpoint.js";
import { type AttachmentScores, AttachmentTally, judge } from "../parsing/attachment.js";
import type { Learner, Parser } from "../parsing/parser.js";
import type { Tables } from "./classifier.js";
import { type Blueprint, buildLearner, buildParser } from "./design.js";

/** Plain data, so that a worker can take it. */
export interface Job {
  blueprint: Blueprint;
  train: Corpus;
  dev?: Corpus;
  epochs: number;
  seed: number;
  /** Weights to continue from. */
  start?: Tables;
  checkpoint?: CheckpointPlace;
}

export interface Outcome {
  tables: Tables;
  /** The epoch that was kept. */
  epoch: number;
  dev?: AttachmentScores;
}

/** `done` is the share of all the epochs. `unsaved` says that a checkpoint could not be written. */
export type JobEvent =
  | { type: "progress"; done: number }
  | { type: "unsaved" }
  | { type: "epoch"; epoch: number; epochs: number; dev?: AttachmentScores }
  | { type: "resumed"; epoch: number };

interface Best extends Omit<Outcome, "tables"> {
  weights: { scale: number; bytes: Int8Array | Float32Array }[];
}

interface SavedState {
  epoch: number;
  best: Best | undefined;
  /** Empty after the last epoch. */
  perceptrons: Pick<Perceptron, "weights" | "timedUpdates" | "time">[];
}

/**
 * Distinct features grow more slowly than the words do, and ever more so. 20,000 words get 2²⁰ weights, and 200,000
 * get 2²¹. Larger tables parse no better, and load and run more slowly. The pruner has few features.
 */
function tableSize(words: number, section: string): number {
  const bits = Math.round(Math.min(8.8 + 0.75 * Math.log2(words), 13.5 + 0.43 * Math.log2(words)));
  return 2 ** Math.min(24, Math.max(14, section === "prune" ? bits - 2 : bits));
}

/** The share of a section's features that each sentence hides. The parts of a graph parser gain nothing by it. */
const DROPOUT: Record<string, number> = { move: 0.1, label: 0.25 };

class Trainer {
  private readonly job: Job;
  private readonly report: (event: JobEvent) => void;
  private readonly sections: { name: string; perceptron: Perceptron; table: WeightTable }[] = [];
  private readonly learner: Learner;
  private readonly tables: Tables;
  private readonly parser: Parser;
  private readonly pacer = new Pacer();
  private best: Best | undefined;

  constructor(job: Job, report: (event: JobEvent) => void) {
    this.job = job;
    this.report = report;
    const learner = buildLearner(job.blueprint, (name, classes, maxFeatures) => {
      const start = job.start?.[name];
      const size = Math.max(tableSize(job.train.words, name), start?.size ?? 0);
      const perceptron = new Perceptron(size, classes, maxFeatures);
      if (start) perceptron.startFrom(start);
      this.sections.push({ name, perceptron, table: createTable("int8", size, classes) });
      return perceptron;
    });
    this.learner = functionHeadLearner(learner, job.blueprint.functionHeads);
    this.tables = Object.fromEntries(this.sections.map(({ name, table }) => [name, table]));
    this.parser = functionHeadParser(buildParser(job.blueprint, this.tables), job.blueprint.functionHeads);
  }

  async run(): Promise<Outcome> {
    const { dev, epochs } = this.job;
    const checkpoint = this.job.checkpoint && new Checkpoint<SavedState>(this.job.checkpoint);
    const saved = await checkpoint?.load();
    if (saved) this.restore(saved);
    const stateBytes = this.sections.reduce((sum, { table }) => sum + 9 * table.size, 0);
    for (let epoch = (saved?.epoch ?? 0) + 1; epoch <= epochs; epoch++) {
      await this.learnEpoch(epoch);
      const scores = dev || epoch === epochs ? await this.appraise(epoch) : undefined;
      const isDue = epoch === epochs || checkpoint?.isDue(stateBytes);
      if (checkpoint && isDue && !(await checkpoint.save(this.state(epoch))))
        this.report({ type: "unsaved" });
      this.report({ type: "epoch", epoch, epochs, dev: scores });
    }
    const { weights, ...kept } = this.best as Best;
    this.sections.forEach(({ table }, i) => {
      table.scale = weights[i].scale;
      weightsOf(table).set(weights[i].bytes);
    });
    return { tables: this.tables, ...kept };
  }

  /** Each epoch draws from its own stream, so a resumed run meets the same order. */
  private async learnEpoch(epoch: number): Promise<void> {
    const { train, seed, epochs } = this.job;
    const random = new Random(seed, epoch);
    const order = random.permutation(train.addresses.length);
    for (let i = 0; i < order.length; i++) {
      const { words, tree } = exampleAt(train, order[i]);
      for (const { name, perceptron } of this.sections)
        perceptron.beginExample(DROPOUT[name] ?? 0, random.bits());
      this.learner.learn(words, tree, epoch);
      if (this.pacer.isDue()) await this.pause((epoch - 1 + i / order.length) / epochs);
    }
  }

  private async pause(done: number): Promise<void> {
    this.report({ type: "progress", done });
    await this.pacer.pause();
  }

  /** Scores the weights as they would be stored, and keeps them unless an earlier epoch did better. */
  private async appraise(epoch: number): Promise<AttachmentScores | undefined> {
    for (const { perceptron, table } of this.sections) perceptron.quantizeInto(table);
    const tally = new AttachmentTally();
    for (const { words, tree } of this.job.dev ? examplesOf(this.job.dev) : []) {
      tally.add(judge(tree, this.parser.parse(words)));
      if (this.pacer.isDue()) await this.pause(epoch / this.job.epochs);
    }
    const dev = this.job.dev && tally.scores();
    if (!dev || dev.las >= (this.best?.dev?.las ?? 0)) {
      const weights = this.sections.map(({ table }) => ({
        scale: table.scale,
        bytes: weightsOf(table).slice(),
      }));
      this.best = { epoch, dev, weights };
    }
    return dev;
  }

  private state(epoch: number): SavedState {
    const sections = epoch < this.job.epochs ? this.sections : [];
    const perceptrons = sections.map(({ perceptron: { weights, timedUpdates, time } }) => ({
      weights,
      timedUpdates,
      time,
    }));
    return { epoch, best: this.best, perceptrons };
  }

  private restore({ epoch, best, perceptrons }: SavedState): void {
    this.best = best;
    perceptrons.forEach(({ weights, timedUpdates, time }, i) => {
      const { perceptron } = this.sections[i];
      perceptron.weights.set(weights);
      perceptron.timedUpdates.set(timedUpdates);
      perceptron.time = time;
    });
    this.report({ type: "resumed", epoch });
  }
}

export function runJob(job: Job, report: (event: JobEvent) => void): Promise<Outcome> {
  return new Trainer(job, report).run();
}
