/** Turns a network's scores into probabilities. */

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
