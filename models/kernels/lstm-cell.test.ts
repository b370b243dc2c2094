import fc from "fast-check";
import { expect, it } from "vitest";
import { compile } from "./elementwise.js";
import { LSTM_STEP, tanh } from "./lstm-cell.js";
import { allocate } from "./memory.js";

it("approximates tanh to 1e-4", () => {
  const inputs = Array.from({ length: 2400 }, (_, i) => i / 100 - 12);
  const memory = allocate(4 * inputs.length, false);
  const values = new Float32Array(memory.buffer);
  values.set(inputs);
  compile(memory, (statements, x) => statements.store(x, tanh(statements, x)))(inputs.length, 0);
  for (const [i, x] of inputs.entries()) expect(Math.abs(values[i] - Math.tanh(x))).toBeLessThan(1e-4);
});

it("a step follows the equations of an LSTM, with ONNX's order of gates", () => {
  const sum = fc.integer({ min: -1200, max: 1200 }).map((hundredths) => hundredths / 100);
  const sigmoid = (x) => (1 + Math.tanh(x / 2)) / 2;
  fc.assert(
    fc.property(fc.array(fc.tuple(sum, sum, sum, sum, sum), { minLength: 1, maxLength: 11 }), (units) => {
      const [{ length }, memory] = [units, allocate(24 * units.length, false)];
      const view = (first, count) => new Float32Array(memory.buffer, 4 * first * length, count * length);
      const [gates, cell, state] = [view(0, 4), view(4, 1), view(5, 1)];
      gates.set([0, 1, 2, 3].flatMap((gate) => units.map((unit) => unit[gate])));
      cell.set(units.map((unit) => unit[4] / 4));
      compile(memory, LSTM_STEP)(length, ...[0, 1, 2, 3, 4, 5].map((i) => 4 * i * length));
      const cells = units.map(([i, , f, c, before]) => (sigmoid(f) * before) / 4 + sigmoid(i) * Math.tanh(c));
      expect([...cell]).toEqual(cells.map((value) => expect.closeTo(value, 3)));
      expect([...state]).toEqual(
        units.map(([, o], i) => expect.closeTo(sigmoid(o) * Math.tanh(cells[i]), 3)),
      );
    }),
  );
});
