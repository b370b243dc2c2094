/** Beam search over move sequences (Zhang and Clark 2008). A sequence scores the sum of its moves. */
import type { ArcConstraints } from "../../shared/decoding/constraints.js";
import { Configuration } from "./configuration.js";
import { openMoves } from "./constraints.js";
import { includes, NO_MOVE } from "./system.js";
import type { TransitionModel } from "./transition-model.js";

/** The `step` of a sequence that has no moves yet. */
export const START = -1;

export interface Hypothesis {
  state: Configuration;
  score: number;
  /** The hypothesis's last move, as an index into the trail. */
  step: number;
}

interface Candidate {
  parent: number;
  /** NO_MOVE carries a finished hypothesis along. */
  move: number;
  score: number;
}

export class Beam {
  /** The hypotheses, the best first. Only the first `count` are alive. */
  hypotheses: Hypothesis[];
  count = 0;
  private spare: Hypothesis[];
  private readonly model: TransitionModel;
  private readonly candidates: Candidate[];
  private candidateCount = 0;
  /** The moves of all hypotheses, as pairs of a move and the index of the previous pair. */
  private readonly trail: number[] = [];
  private readonly childCounts: Int32Array;
  private readonly pruning: number;

  /** The beam drops the hypotheses that trail the best by more than `pruning`. */
  constructor(model: TransitionModel, width: number, pruning = Infinity) {
    this.pruning = pruning;
    const hypothesis = (): Hypothesis => ({ state: new Configuration(), score: 0, step: START });
    this.model = model;
    this.hypotheses = Array.from({ length: width }, hypothesis);
    this.spare = Array.from({ length: width }, hypothesis);
    this.candidates = Array.from({ length: width }, () => ({ parent: 0, move: NO_MOVE, score: 0 }));
    this.childCounts = new Int32Array(width);
  }

  get best(): Hypothesis {
    return this.hypotheses[0];
  }

  get isFinished(): boolean {
    for (let i = 0; i < this.count; i++) if (!this.hypotheses[i].state.isFinal) return false;
    return true;
  }

  /** Starts on the sentence that the model has read. */
  reset(): void {
    this.best.state.reset(this.model.length);
    this.best.score = 0;
    this.best.step = START;
    this.count = 1;
    this.trail.length = 0;
  }

  /** Extends every hypothesis by one move, and keeps the best. Training adds `bonus` to the score of each move. */
  advance(constraints?: ArcConstraints, bonus?: (hypothesis: Hypothesis, move: number) => number): void {
    const { model } = this;
    this.candidateCount = 0;
    for (let parent = 0; parent < this.count; parent++) {
      const hypothesis = this.hypotheses[parent];
      if (hypothesis.state.isFinal) {
        this.offer(parent, NO_MOVE, hypothesis.score);
        continue;
      }
      const open = openMoves(model.system, hypothesis.state, constraints);
      const scores = model.scoreMoves(hypothesis.state);
      for (let move = 0; move < scores.length; move++) {
        if (!includes(open, move)) continue;
        this.offer(parent, move, hypothesis.score + scores[move] + (bonus ? bonus(hypothesis, move) : 0));
      }
    }
    const least = this.candidates[0].score - this.pruning;
    while (this.candidates[this.candidateCount - 1].score < least) this.candidateCount--;
    this.realizeCandidates();
  }

  /** Keeps the candidates sorted, and drops what falls off the end. */
  private offer(parent: number, move: number, score: number): void {
    const { candidates } = this;
    if (this.candidateCount < candidates.length) this.candidateCount++;
    else if (score <= candidates[candidates.length - 1].score) return;
    let place = this.candidateCount - 1;
    const candidate = candidates[place];
    for (; place > 0 && candidates[place - 1].score < score; place--)
      candidates[place] = candidates[place - 1];
    candidates[place] = candidate;
    candidate.parent = parent;
    candidate.move = move;
    candidate.score = score;
  }

  private realizeCandidates(): void {
    const { candidates, childCounts, hypotheses, spare, trail } = this;
    for (let i = 0; i < this.candidateCount; i++) childCounts[candidates[i].parent]++;
    for (let i = 0; i < this.candidateCount; i++) {
      const { parent, move, score } = candidates[i];
      const from = hypotheses[parent];
      const child = spare[i];
      // The last child takes its parent's state over, which saves most of the copying.
      if (--childCounts[parent] > 0) child.state.copyFrom(from.state);
      else [child.state, from.state] = [from.state, child.state];
      child.score = score;
      child.step = move === NO_MOVE ? from.step : trail.push(move, from.step) - 2;
      if (move !== NO_MOVE) this.model.advance(child.state, move);
    }
    this.hypotheses = spare;
    this.spare = hypotheses;
    this.count = this.candidateCount;
  }

  /** Returns the living hypothesis that extends the sequence at `step` by `move`. */
  successor(step: number, move: number): Hypothesis | undefined {
    for (let i = 0; i < this.count; i++) {
      const last = this.hypotheses[i].step;
      if (this.trail[last] === move && this.trail[last + 1] === step) return this.hypotheses[i];
    }
    return undefined;
  }

  movesUpTo(step: number): number[] {
    const moves: number[] = [];
    for (let place = step; place !== START; place = this.trail[place + 1]) moves.push(this.trail[place]);
    return moves.reverse();
  }
}
