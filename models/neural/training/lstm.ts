/**
 * The recurrence of an LSTM over a batch, as one fused operation. Each step takes one product for all the sentences
 * that have not ended, which are the first ones, so nothing is padded.
 */
import { GATES, type LstmLayer } from "../graph.js";
import { at, type Matrix, sliceRows } from "../matrix.js";
import type { Tape, Variable } from "./tape.js";

export class Lstm {
  private readonly tape: Tape;
  private readonly recurrent: Variable;
  /** For each step, the row of each sentence that has not ended. */
  private readonly steps: number[][];
  /** The gates. They start as the input's share of each gate, and are overwritten with the activations. */
  private readonly gates: Variable;
  private readonly output: Variable;
  /** For each node: the cell and the state that its step begins with, and the tanh of its own cell. */
  private readonly saved: Record<"cells" | "states" | "tanhCells", Matrix>;
  private readonly mask: Matrix;

  constructor(tape: Tape, gates: Variable, recurrent: Variable, { isReversed, dropout }: LstmLayer) {
    const { arena, sentences, rows } = tape;
    const [cells, states, tanhCells] = [0, 1, 2].map(() => arena.take(rows, recurrent.columns));
    this.tape = tape;
    this.recurrent = recurrent;
    this.steps = Array.from({ length: sentences[0].size }, () => []);
    for (const { start, size } of sentences)
      for (let step = 0; step < size; step++)
        this.steps[step].push(start + (isReversed ? size - 1 - step : step));
    this.gates = gates;
    this.output = tape.variable(recurrent.columns);
    this.saved = { cells, states, tanhCells };
    this.mask = tape.mask(sentences.length, recurrent.columns, dropout);
  }

  async forward(): Promise<Variable> {
    const { tape, gates, recurrent, output, saved, mask } = this;
    const { copy, multiply, sigmoidOfSum, tanhOfSum, lstmCell } = tape.arena.kernels;
    const hidden = recurrent.columns;
    const [cells, states, feedback] = this.carry();
    for (const [step, rows] of this.steps.entries()) {
      const [state, sum] = [sliceRows(states, 0, rows.length), sliceRows(feedback, 0, rows.length)];
      if (step > 0) await tape.matMul(state, recurrent, sum, "right");
      for (const [sentence, row] of rows.entries()) {
        const [i, o, f, c] = this.gatesAt(gates, row);
        copy(hidden, at(saved.cells, row), at(cells, sentence));
        copy(hidden, at(saved.states, row), at(states, sentence));
        sigmoidOfSum(3 * hidden, i, at(feedback, sentence));
        tanhOfSum(hidden, c, at(feedback, sentence, 3 * hidden));
        lstmCell(hidden, i, o, f, c, at(cells, sentence), at(saved.tanhCells, row), at(output, row));
        multiply(hidden, at(states, sentence), at(output, row), at(mask, sentence));
      }
    }
    tape.record(() => this.backward());
    return output;
  }

  private async backward(): Promise<void> {
    const { tape, gates, recurrent, output, saved, mask } = this;
    const { copy, addProduct, lstmCellBackward } = tape.arena.kernels;
    const hidden = recurrent.columns;
    const [dCells, dStates, dFeedback] = this.carry();
    for (const [step, rows] of [...this.steps.entries()].reverse()) {
      for (const [sentence, row] of rows.entries()) {
        const [i, o, f, c] = this.gatesAt(gates.gradient, row);
        const [dState, dCell] = [at(output.gradient, row), at(dCells, sentence)];
        addProduct(hidden, dState, at(dStates, sentence), at(mask, sentence));
        copy(GATES * hidden, i, at(gates, row));
        lstmCellBackward(hidden, i, o, f, c, at(saved.cells, row), at(saved.tanhCells, row), dState, dCell);
        copy(GATES * hidden, at(dFeedback, sentence), i);
      }
      const [dState, dSum] = [sliceRows(dStates, 0, rows.length), sliceRows(dFeedback, 0, rows.length)];
      if (step > 0) await tape.matMul(dSum, recurrent, dState);
    }
    await tape.matMul(gates.gradient, saved.states, recurrent.gradient, "left");
  }

  /**
   * Returns zeroed buffers for what each sentence carries from step to step: its cell, its state, and the state times
   * the weights.
   */
  private carry(): Matrix[] {
    const { arena, sentences } = this.tape;
    return [1, 1, GATES].map((times) => arena.zeros(sentences.length, times * this.recurrent.columns));
  }

  private gatesAt(gates: Matrix, row: number): number[] {
    const [first, bytes] = [at(gates, row), 4 * this.recurrent.columns];
    return [first, first + bytes, first + 2 * bytes, first + 3 * bytes];
  }
}
