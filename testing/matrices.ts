/** Matrices for the tests of networks. */
import type { Random } from "../data/random/random.js";
import type { Matrix } from "../models/neural/matrix.js";

export function randomMatrix(rows: number, columns: number, random: Random, range = 1): Matrix {
  const values = Float32Array.from({ length: rows * columns }, () => range * (2 * random.fraction() - 1));
  return { rows, columns, values };
}

/** The largest difference between two arrays, or Infinity if their lengths differ. */
export function largestDifference(a: Float32Array, b: ArrayLike<number>): number {
  return a.reduce(
    (most, value, i) => Math.max(most, Math.abs(value - b[i])),
    a.length === b.length ? 0 : Infinity,
  );
}
