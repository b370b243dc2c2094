import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Random } from "../../data/random/random.js";
import { randomMatrix } from "../../testing/matrices.js";
import { zeros } from "../neural/matrix.js";
import { plainFloatProduct, simdFloatProduct } from "./float-product.js";

const matrix = (...rows) => ({
  rows: rows.length,
  columns: rows[0].length,
  values: Float32Array.from(rows.flat()),
});

describe.each([
  ["plain", plainFloatProduct],
  ["SIMD", simdFloatProduct()],
])("the %s product", (_, multiply) => {
  it.each([
    [undefined, matrix([1, 2, 3], [4, 5, 6]), matrix([7, 8], [9, 10], [11, 12])],
    ["left", matrix([1, 4], [2, 5], [3, 6]), matrix([7, 8], [9, 10], [11, 12])],
    ["right", matrix([1, 2, 3], [4, 5, 6]), matrix([7, 9, 11], [8, 10, 12])],
  ])("replaces what the result held (transposed: %s)", (transposed, left, right) => {
    const product = matrix([NaN, 1], [2, 3]);
    multiply(left, right, product, transposed);
    expect([...product.values]).toEqual([58, 64, 139, 154]);
  });
});

it("the kernel gives the bits of its reference, for any shape and whatever it multiplied before", () => {
  const multiply = simdFloatProduct();
  const side = (max) => fc.integer({ min: 0, max });
  const transposition = fc.constantFrom(undefined, "left", "right");
  fc.assert(
    fc.property(side(200), side(40), side(40), transposition, (rows, depth, columns, transposed) => {
      const random = new Random(rows, depth, columns);
      const [left, right] = [
        transposed === "left" ? randomMatrix(depth, rows, random) : randomMatrix(rows, depth, random),
        transposed === "right" ? randomMatrix(columns, depth, random) : randomMatrix(depth, columns, random),
      ];
      const spoilt = () => ({ ...zeros(50, 50), values: new Float32Array(2500).fill(NaN) });
      multiply(spoilt(), spoilt(), spoilt());
      const [product, expected] = [zeros(rows, columns), zeros(rows, columns)];
      multiply(left, right, product, transposed);
      plainFloatProduct(left, right, expected, transposed);
      expect(product.values.join()).toBe(expected.values.join());
    }),
    { numRuns: 60 },
  );
});

it("a packed operand survives the growth of the memory", () => {
  const [multiply, random] = [simdFloatProduct(), new Random(1)];
  const right = randomMatrix(30, 9, random);
  for (const rows of [1, 3000]) {
    const [left, product, expected] = [randomMatrix(rows, 30, random), zeros(rows, 9), zeros(rows, 9)];
    multiply(left, right, product);
    plainFloatProduct(left, right, expected);
    expect(product.values.join()).toBe(expected.values.join());
  }
});
