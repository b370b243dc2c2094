/** Fine-tunes a model in the background, as a person accepts trees. */
import type { Entry } from "../../../data/annotation/document.js";
import { runOnThread } from "../../../data/scheduling/worker-pool.js";
import type { Model } from "../model/model.js";
import { receiveModel, type SentModel, sendModel } from "../model/transfer.js";
import type { FineTuningTask } from "./fine-tuning-worker.js";

/** A round starts once the accepted trees have changed by this share, but by no fewer or more trees than these. */
const GROWTH = { share: 0.25, least: 3, most: 20 };

/** Returns how many trees must be accepted or changed before a model that has learnt from `learnt` is trained again. */
export function changesBeforeTraining(learnt: number): number {
  return Math.ceil(Math.max(GROWTH.least, Math.min(GROWTH.most, GROWTH.share * learnt)));
}

/** Trees are told apart by their texts, and copies by their number. */
function keysOf(entries: readonly Entry[]): Set<string> {
  const counts = new Map<string, number>();
  return new Set(entries.map(({ text }) => text + counts.set(text, 1 + (counts.get(text) ?? 0)).get(text)));
}

export interface LearningState {
  /** The number of trees that the current model has learnt from. */
  trees: number;
  /** The number of trees of the round under way. */
  training?: number;
  /** How many more trees the next round waits for. */
  waitsFor: number;
  /** Why the last round failed. */
  error?: string;
}

export class Learner {
  /** The newest model. */
  model: Model;
  private readonly start: Model;
  private readonly vectorCache: string | undefined;
  private readonly stopping = new AbortController();
  private accepted: readonly Entry[] = [];
  /** The keys of the trees of the last round that was started. */
  private tried = new Set<string>();
  private learnt = 0;
  /** The number of trees that were accepted, changed or withdrawn since the last round began. */
  private changes = 0;
  private error: string | undefined;
  private round: Promise<void> | undefined;

  /** Every round starts from `start`, so that no early mistake outlasts its correction. */
  constructor(start: Model, vectorCache?: string) {
    this.model = start;
    this.start = start;
    this.vectorCache = vectorCache;
  }

  get state(): LearningState {
    const waitsFor = Math.max(0, changesBeforeTraining(this.tried.size) - this.changes);
    return { trees: this.learnt, training: this.round && this.tried.size, waitsFor, error: this.error };
  }

  /** Takes all the accepted trees, and starts a round if one is due. */
  update(accepted: readonly Entry[]): void {
    const keys = keysOf(accepted);
    this.accepted = accepted;
    this.changes =
      Math.max(keys.size, this.tried.size) - [...keys].filter((key) => this.tried.has(key)).length;
    if (!this.round && this.state.waitsFor === 0) this.startRound();
  }

  /** Resolves once the model has learnt from all the accepted trees, or has failed to. */
  async catchUp(): Promise<void> {
    while (!this.stopping.signal.aborted && (this.round || this.changes > 0)) {
      if (!this.round) this.startRound();
      await this.round;
    }
  }

  async close(): Promise<void> {
    this.stopping.abort();
    await this.round;
  }

  private startRound(): void {
    if (this.stopping.signal.aborted) return;
    const { accepted } = this;
    [this.tried, this.changes] = [keysOf(accepted), 0];
    this.round = this.fineTune(accepted)
      .then(
        (model) => {
          [this.model, this.learnt, this.error] = [model, accepted.length, undefined];
        },
        (error: Error) => {
          this.error = error.message;
        },
      )
      .then(() => {
        this.round = undefined;
        this.update(this.accepted);
      });
  }

  private async fineTune(accepted: readonly Entry[]): Promise<Model> {
    if (accepted.length === 0) return this.start;
    const task: FineTuningTask = {
      from: sendModel(this.start),
      trees: accepted.map(({ sentence }) => sentence),
      vectorCache: this.vectorCache,
    };
    const worker = new URL("./fine-tuning-worker.js", import.meta.url);
    return receiveModel(await runOnThread<FineTuningTask, SentModel>(worker, task, this.stopping.signal));
  }
}
