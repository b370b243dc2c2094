/**
 * One direction of an LSTM over a batch, as a single layer. Each step takes one product for all the sentences that
 * are still going, which are the first ones, so nothing is padded.
 */

import { GATES } from "../architecture.js";
import { at } from "../elementwise.js";
import { type Matrix, topRows } from "../matrix.js";
import { gradientOf, type Tape, type Variable } from "./tape.js";

class Lstm {
  readonly output: Variable;
  private readonly tape: Tape;
  private readonly recurrent: Variable;
  private readonly hidden: number;
  /** +1 or -1: from a node's row to that of the next step. */
  private readonly stride: number;
  /** Its values turn into the gates' activations. */
  private readonly gates: Variable;
  /** For each node: its cell, that cell squashed, and the state that its step began with. */
  private readonly cells: Float32Array;
  private readonly squashed: Float32Array;
  private readonly statesBefore: Matrix;
  /** The zeros that the first step begins with. */
  private readonly noCell: Float32Array;
  /** For each sentence: its state, what goes through the recurrent weights, and what dropout lets through. */
  private readonly states: Matrix;
  private readonly feedback: Matrix;
  private readonly mask: Float32Array;

  constructor(tape: Tape, projected: Variable, recurrent: Variable, isBackward: boolean, dropout: number) {
    const { arena, spans } = tape;
    const hidden = recurrent.columns;
    this.tape = tape;
    this.recurrent = recurrent;
    this.hidden = hidden;
    this.stride = isBackward ? -1 : 1;
    this.gates = projected;
    this.output = tape.variable(hidden);
    this.cells = arena.take(projected.rows, hidden).values;
    this.squashed = arena.take(projected.rows, hidden).values;
    this.statesBefore = arena.take(projected.rows, hidden);
    this.noCell = arena.zeros(1, hidden).values;
    this.states = arena.zeros(spans.length, hidden);
    this.feedback = arena.zeros(spans.length, GATES * hidden);
    this.mask = tape.mask(spans.length * hidden, dropout);
  }

  async forward(): Promise<void> {
    const { tape, states, feedback } = this;
    const weights = tape.backend.hold(this.recurrent, true);
    for (let step = 0; step < tape.spans[0].size; step++) {
      const going = this.countGoing(step);
      if (step > 0) await weights.multiply(topRows(states, going), topRows(feedback, going));
      for (let sentence = 0; sentence < going; sentence++) this.advance(sentence, step);
    }
    weights.release();
  }

  /** Here `states` and `feedback` hold the gradients of what they held before. */
  async backward(): Promise<void> {
    const { tape, states, feedback, recurrent } = this;
    const weights = tape.backend.hold(recurrent, false);
    const cellGradients = tape.arena.zeros(states.rows, this.hidden).values;
    states.values.fill(0);
    for (let step = tape.spans[0].size - 1; step >= 0; step--) {
      const going = this.countGoing(step);
      for (let sentence = 0; sentence < going; sentence++) this.retreat(sentence, step, cellGradients);
      if (step > 0) await weights.multiply(topRows(feedback, going), topRows(states, going));
    }
    weights.release();
    await tape.backend.correlate(gradientOf(this.gates), this.statesBefore, gradientOf(recurrent));
  }

  private countGoing(step: number): number {
    return this.tape.spans.findLastIndex(({ size }) => size > step) + 1;
  }

  private rowAt(sentence: number, step: number): number {
    const { start, size } = this.tape.spans[sentence];
    return start + (this.stride > 0 ? step : size - 1 - step);
  }

  private cellBefore(row: number, step: number): number {
    return step > 0 ? at(this.cells, (row - this.stride) * this.hidden) : at(this.noCell);
  }

  private advance(sentence: number, step: number): void {
    const { hidden } = this;
    const { sigmoidOfSum, tanhOfSum, lstmCell, copy, multiply } = this.tape.kernels;
    const row = this.rowAt(sentence, step);
    const [node, own, next] = [row * hidden, sentence * hidden, 4 * hidden];
    const [gate, feedback] = [at(this.gates.values, GATES * node), at(this.feedback.values, GATES * own)];
    const [output, state] = [at(this.output.values, node), at(this.states.values, own)];
    sigmoidOfSum(3 * hidden, gate, feedback);
    tanhOfSum(hidden, gate + 3 * next, feedback + 3 * next);
    const [before, cell, squashed] = [
      this.cellBefore(row, step),
      at(this.cells, node),
      at(this.squashed, node),
    ];
    lstmCell(hidden, gate, gate + next, gate + 2 * next, gate + 3 * next, before, cell, squashed, output);
    copy(hidden, at(this.statesBefore.values, node), state);
    multiply(hidden, state, output, at(this.mask, own));
  }

  private retreat(sentence: number, step: number, cellGradients: Float32Array): void {
    const { hidden } = this;
    const { addProduct, lstmCellBack, copy } = this.tape.kernels;
    const row = this.rowAt(sentence, step);
    const [node, own, next] = [row * hidden, sentence * hidden, 4 * hidden];
    const gate = at(this.gates.gradient, GATES * node);
    const [ofState, ofCell] = [at(this.output.gradient, node), at(cellGradients, own)];
    const [before, squashed] = [this.cellBefore(row, step), at(this.squashed, node)];
    addProduct(hidden, ofState, at(this.states.values, own), at(this.mask, own));
    copy(GATES * hidden, gate, at(this.gates.values, GATES * node));
    lstmCellBack(
      hidden,
      gate,
      gate + next,
      gate + 2 * next,
      gate + 3 * next,
      before,
      squashed,
      ofState,
      ofCell,
    );
    copy(GATES * hidden, at(this.feedback.values, GATES * own), gate);
  }
}

/** `projected` is the input's share of the gates. It is overwritten, so no other layer may read it. */
export async function lstm(
  tape: Tape,
  projected: Variable,
  recurrent: Variable,
  isBackward: boolean,
  dropout: number,
): Promise<Variable> {
  const layer = new Lstm(tape, projected, recurrent, isBackward, dropout);
  await layer.forward();
  tape.record(() => layer.backward());
  return layer.output;
}
