/** The functions of a network that are not linear. */

/**
 * Lambert's continued fraction for tanh, cut after seven terms, as polynomials in the square. It is within 1e-4 of
 * `Math.tanh`, and needs no exponential, which WebAssembly lacks.
 */
export const TANH_NUMERATOR = [135135, 17325, 378, 1];
export const TANH_DENOMINATOR = [135135, 62370, 3150, 28];
/** Where it reaches 1. */
export const SATURATION = 4.97;

function cubic(coefficients: readonly number[], x: number): number {
  return coefficients[0] + x * (coefficients[1] + x * (coefficients[2] + x * coefficients[3]));
}

export function tanh(input: number): number {
  const x = Math.max(-SATURATION, Math.min(SATURATION, input));
  return (x * cubic(TANH_NUMERATOR, x * x)) / cubic(TANH_DENOMINATOR, x * x);
}

export function sigmoid(x: number): number {
  return 0.5 + 0.5 * tanh(0.5 * x);
}

/** The exponential of less is below the precision of a float, beside the 1 of the best score. */
const LOST_IN_SUM = -17;

/** Turns scores into log-probabilities, in place. */
export function logSoftmax(scores: Float32Array | Float64Array): void {
  let [best, sum] = [-Infinity, 0];
  for (let i = 0; i < scores.length; i++) if (scores[i] > best) best = scores[i];
  for (let i = 0; i < scores.length; i++)
    if (scores[i] - best > LOST_IN_SUM) sum += Math.exp(scores[i] - best);
  const total = best + Math.log(sum);
  for (let i = 0; i < scores.length; i++) scores[i] -= total;
}
