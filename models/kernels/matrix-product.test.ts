import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Random } from "../../data/random/random.js";
import { Heap } from "./heap.js";
import { simdProduct } from "./matrix-product.js";

/** Wraps the product in a function of arrays. */
function create(weights) {
  const heap = new Heap();
  const multiply = simdProduct(heap, weights);
  return (inputs, outputs) => {
    const [from, to] = [heap.take(inputs.byteLength), heap.take(outputs.byteLength)];
    heap.floats.set(inputs, from / 4);
    heap.floats.set(outputs, to / 4);
    multiply(inputs.length / weights.columns, from, to);
    outputs.set(heap.floats.subarray(to / 4, to / 4 + outputs.length));
  };
}

describe("the product in WebAssembly", () => {
  it("adds the product of matrices of any shape, to 16 bits of each input's largest value", () => {
    const size = fc.integer({ min: 1, max: 75 });
    fc.assert(
      fc.property(size, size, fc.tuple(size, size), (columns, rows, counts) => {
        const random = new Random(columns, rows);
        const matrix = (count, length) =>
          Array.from({ length: count }, () => Array.from({ length }, () => random.bits() >> 24));
        const [weights, scales] = [
          matrix(rows, columns),
          Float32Array.from({ length: rows }, (_, i) => 2 ** -(i % 3)),
        ];
        const multiply = create({ rows, columns, values: Int8Array.from(weights.flat()), scales });
        for (const count of counts) {
          // The inputs differ widely in size, and every fourth is all zeros.
          const inputs = matrix(count, columns).map((input, i) =>
            input.map((x) => x * [1, 2 ** -10, 64, 0][i % 4]),
          );
          const start = matrix(count, rows);
          const outputs = Float32Array.from(start.flat());
          multiply(Float32Array.from(inputs.flat()), outputs);
          const misses = inputs.flatMap((input, i) =>
            weights.filter((own, row) => {
              const exact =
                start[i][row] + scales[row] * own.reduce((sum, weight, k) => sum + weight * input[k], 0);
              const rounding = (Math.max(...input.map(Math.abs)) / 2 ** 16) * 128 * columns;
              return !(Math.abs(outputs[i * rows + row] - exact) <= rounding + 1e-5);
            }),
          );
          expect(misses).toEqual([]);
        }
      }),
      { numRuns: 25 },
    );
  });

  it("does not overflow on a wide layer at its extremes", () => {
    const columns = 4000;
    const outputs = new Float32Array(1);
    create({ rows: 1, columns, values: new Int8Array(columns).fill(-128), scales: Float32Array.of(1) })(
      new Float32Array(columns).fill(-1),
      outputs,
    );
    expect(outputs[0] / 128 / columns).toBeCloseTo(1, 5);
  });
});
