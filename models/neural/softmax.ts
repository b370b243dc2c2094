/** Turns a network's scores into probabilities. */

/** A score this far below the best adds less to the sum than a float's precision. */
const NEGLIGIBLE_GAP = -17;

/** Turns scores into log-probabilities, in place. */
export function logSoftmax(scores: Float32Array | Float64Array): void {
  let [best, sum] = [-Infinity, 0];
  for (let i = 0; i < scores.length; i++) if (scores[i] > best) best = scores[i];
  for (let i = 0; i < scores.length; i++)
    if (scores[i] - best > NEGLIGIBLE_GAP) sum += Math.exp(scores[i] - best);
  const total = best + Math.log(sum);
  for (let i = 0; i < scores.length; i++) scores[i] -= total;
}
