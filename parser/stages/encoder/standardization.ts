/**
 * The statistics that turn an encoder's vectors into standard scores. A few of its dimensions dwarf the rest. After
 * standardization a network learns from all of them, and each value fits a byte.
 */
import type { Matrix } from "../../../models/neural/matrix.js";
import { STEPS_PER_DEVIATION } from "../../shared/attributes/vectors.js";

export interface Standardization {
  means: Float32Array;
  deviations: Float32Array;
}

/** The share of the mean variance that is added to each variance, since a small sample estimates it poorly. */
const SMOOTHING = 0.01;

export function fitStandardization(sample: readonly Matrix[]): Standardization {
  const [{ columns }] = sample;
  const count = sample.reduce((sum, { rows }) => sum + rows, 0);
  const [means, squares] = [new Float64Array(columns), new Float64Array(columns)];
  for (const { values } of sample) {
    for (let i = 0; i < values.length; i++) {
      means[i % columns] += values[i] / count;
      squares[i % columns] += values[i] ** 2 / count;
    }
  }
  const variances = squares.map((square, i) => Math.max(0, square - means[i] ** 2));
  const floor = (SMOOTHING * variances.reduce((sum, variance) => sum + variance)) / columns || 1;
  return {
    means: Float32Array.from(means),
    deviations: Float32Array.from(variances, (variance) => Math.sqrt(variance + floor)),
  };
}

export function standardized(
  { rows, columns, values }: Matrix,
  { means, deviations }: Standardization,
): Int8Array {
  const bytes = new Int8Array(values.length);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let i = 0; i < columns; i++, at++) {
      const steps = (STEPS_PER_DEVIATION * (values[at] - means[i])) / deviations[i];
      bytes[at] = Math.floor(Math.max(-127, Math.min(127, steps)) + 0.5);
    }
  }
  return bytes;
}
