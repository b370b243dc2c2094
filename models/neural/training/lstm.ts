/**
 * The recurrence of an LSTM over a batch, as one fused operation. Each step takes one product for all the sentences
 * that have not ended, which are the first ones, so nothing is padded.
 */
import { GATES, type LstmLayer } from "../graph.js";
import { sliceRows } from "../matrix.js";
import { at } from "./elementwise.js";
import type { Tape, Variable } from "./tape.js";

/** `gates` holds the input's share of each gate, and is overwritten with the activations. */
export async function lstm(
  tape: Tape,
  gates: Variable,
  recurrent: Variable,
  layer: LstmLayer,
): Promise<Variable> {
  const { arena, sentences, rows, matMul } = tape;
  const { copy, multiply, addProduct, sigmoidOfSum, tanhOfSum, lstmCell, lstmCellBackward } = arena.kernels;
  const hidden = recurrent.columns;
  const output = tape.variable(hidden);
  const [cells, tanhCells, previousStates] = [0, 1, 2].map(() => arena.take(rows, hidden));
  // These have a row for each sentence.
  const [states, initialCells] = [0, 1].map(() => arena.zeros(sentences.length, hidden));
  const feedback = arena.zeros(sentences.length, GATES * hidden);
  const mask = tape.mask(sentences.length, hidden, layer.dropout);

  /** For each step, the row of each sentence that has not ended. */
  const steps = Array.from({ length: sentences[0].size }, (_, step) =>
    sentences
      .filter(({ size }) => size > step)
      .map(({ start, size }) => start + (layer.isReversed ? size - 1 - step : step)),
  );
  const previousCell = (step: number, sentence: number): number =>
    step > 0 ? at(cells, steps[step - 1][sentence]) : at(initialCells, sentence);
  const gateAddresses = (first: number): number[] => [0, 1, 2, 3].map((gate) => first + 4 * hidden * gate);

  for (const [step, active] of steps.entries()) {
    if (step > 0)
      await matMul(
        sliceRows(states, 0, active.length),
        recurrent,
        sliceRows(feedback, 0, active.length),
        "right",
      );
    active.forEach((row, sentence) => {
      const [i, o, f, c] = gateAddresses(at(gates, row));
      sigmoidOfSum(3 * hidden, i, at(feedback, sentence));
      tanhOfSum(hidden, c, at(feedback, sentence, 3 * hidden));
      lstmCell(
        hidden,
        i,
        o,
        f,
        c,
        previousCell(step, sentence),
        at(cells, row),
        at(tanhCells, row),
        at(output, row),
      );
      copy(hidden, at(previousStates, row), at(states, sentence));
      multiply(hidden, at(states, sentence), at(output, row), at(mask, sentence));
    });
  }

  tape.record(async () => {
    const [dStates, dCells] = [0, 1].map(() => arena.zeros(sentences.length, hidden));
    const dFeedback = feedback;
    for (const [step, active] of [...steps.entries()].reverse()) {
      active.forEach((row, sentence) => {
        const [i, o, f, c] = gateAddresses(at(gates.gradient, row));
        const [dState, dCell] = [at(output.gradient, row), at(dCells, sentence)];
        addProduct(hidden, dState, at(dStates, sentence), at(mask, sentence));
        copy(GATES * hidden, i, at(gates, row));
        lstmCellBackward(hidden, i, o, f, c, previousCell(step, sentence), at(tanhCells, row), dState, dCell);
        copy(GATES * hidden, at(dFeedback, sentence), i);
      });
      if (step > 0)
        await matMul(sliceRows(dFeedback, 0, active.length), recurrent, sliceRows(dStates, 0, active.length));
    }
    await matMul(gates.gradient, previousStates, recurrent.gradient, "left");
  });
  return output;
}
