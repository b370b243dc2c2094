/** Trains a parser epoch by epoch, with checkpoints and early stopping, and keeps the weights that do best on dev. */
import { Checkpoint, type CheckpointPlace } from "../jobs/checkpoint.js";
import type { AttachmentScores, Report } from "../jobs/job.js";

/** A parser in training. `Weights` and `State` must be plain data. */
export interface EpochLearner<Weights, State> {
  learnEpoch(epoch: number): Promise<void>;
  /** Returns the scores on dev, or undefined if there is no dev set. */
  evaluate(epoch: number): Promise<AttachmentScores | undefined>;
  /** Returns a copy of the weights that were just evaluated. */
  copyWeights(): Weights;
  /** Returns all that the learner needs to resume. It takes about `stateBytes` bytes. */
  state(): State;
  stateBytes: number;
  restore(state: State): void;
}

export interface EpochOptions {
  epochs: number;
  /** The number of epochs between evaluations. The last epoch is always evaluated. */
  interval: number;
  patience?: number;
  checkpoint?: CheckpointPlace;
}

export interface BestEpoch<Weights> {
  epoch: number;
  dev?: AttachmentScores;
  weights: Weights;
}

interface Saved<Weights, State> {
  epoch: number;
  best?: BestEpoch<Weights>;
  /** The learner's state. Absent once training has ended. */
  state?: State;
}

export async function trainEpochs<Weights, State>(
  learner: EpochLearner<Weights, State>,
  { epochs, interval, patience = Infinity, checkpoint: place }: EpochOptions,
  report: Report,
): Promise<BestEpoch<Weights>> {
  const checkpoint = place && new Checkpoint<Saved<Weights, State>>(place);
  const saved = await checkpoint?.load();
  if (saved?.state) learner.restore(saved.state);
  if (saved) report({ type: "resumed", epoch: saved.epoch });
  let best = saved?.best;
  let isDone = saved !== undefined && !saved.state;
  for (let epoch = (saved?.epoch ?? 0) + 1; !isDone; epoch++) {
    await learner.learnEpoch(epoch);
    let dev: AttachmentScores | undefined;
    if (epoch === epochs || epoch % interval === 0) {
      dev = await learner.evaluate(epoch);
      if (!dev || dev.las >= (best?.dev?.las ?? 0)) best = { epoch, dev, weights: learner.copyWeights() };
      isDone = epoch === epochs || epoch - (best?.epoch ?? epoch) >= patience;
    }
    if (checkpoint && (isDone || checkpoint.isDue(learner.stateBytes))) {
      const isSaved = await checkpoint.save({ epoch, best, state: isDone ? undefined : learner.state() });
      if (!isSaved) report({ type: "unsaved" });
    }
    report({ type: "epoch", epoch, epochs, dev });
  }
  report({ type: "progress", done: 1 });
  return best as BestEpoch<Weights>;
}
