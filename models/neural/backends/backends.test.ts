import { createRequire } from "node:module";
import fc from "fast-check";
import { expect, it } from "vitest";
import { Random } from "../../../data/random/random.js";
import { largestDifference, randomMatrix } from "../../../testing/matrices.js";
import { rowAt, zeros } from "../matrix.js";
import { openBackend } from "./open-backend.js";
import { productsOn } from "./tensorflow.js";

const transpose = ({ rows, columns, values }) => ({
  rows: columns,
  columns: rows,
  values: values.map((_, i) => values[(i % rows) * columns + Math.floor(i / rows)]),
});

it.each([
  ["wasm", () => openBackend("wasm")],
  ["onnxruntime", () => openBackend("onnxruntime")],
  ["tensorflow", () => productsOn(createRequire(import.meta.url)("../../../testing/tfjs-node.cjs"))],
])("the %s back end multiplies as the definition does", async (_, open) => {
  const matMul = await open();
  async function check(left, right, transposed) {
    const [a, b] = [
      transposed === "left" ? transpose(left) : left,
      transposed === "right" ? transpose(right) : right,
    ];
    const product = zeros(a.rows, b.columns);
    const expected = product.values.map((_, i) =>
      rowAt(a, Math.floor(i / b.columns)).reduce((sum, x, k) => sum + x * rowAt(b, k)[i % b.columns], 0),
    );
    await matMul(left, right, product, transposed);
    expect(largestDifference(product.values, expected)).toBeLessThan(1e-4);
  }
  const side = fc.integer({ min: 1, max: 37 });
  await fc.assert(
    fc.asyncProperty(side, side, side, async (rows, inner, columns) => {
      const random = new Random(rows, inner, columns);
      // One right operand serves all, as a back end may keep it packed.
      const right = randomMatrix(inner, columns, random);
      await check(randomMatrix(rows, inner, random), right);
      await check(randomMatrix(rows + 1, inner, random), right);
      await check(randomMatrix(rows, columns, random), right, "right");
      await check(randomMatrix(inner, rows, random), right, "left");
    }),
    { numRuns: 25 },
  );
});
