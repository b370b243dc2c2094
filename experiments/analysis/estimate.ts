/** A mean over runs, with Student's 95% interval. */

export interface Estimate {
  mean: number;
  /** Half the interval's width. Absent if there is only one run. */
  margin?: number;
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** P(|T| < t), from the finite series that holds for whole degrees of freedom. */
function centralProbability(t: number, freedom: number): number {
  const angle = Math.atan(t / Math.sqrt(freedom));
  const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
  const isOdd = freedom % 2 === 1;
  let sum = 0;
  for (let power = isOdd ? 1 : 0, term = cosine ** power; power <= freedom - 2; power += 2) {
    sum += term;
    term *= (cosine ** 2 * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (angle + sine * sum) : sine * sum;
}

export function criticalT(freedom: number): number {
  let [low, high] = [0, 16];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (centralProbability(middle, freedom) < 0.95) low = middle;
    else high = middle;
  }
  return high;
}

/** Returns undefined if no run has a value. */
export function estimate(runs: readonly (number | undefined)[]): Estimate | undefined {
  const values = runs.filter((value) => value !== undefined);
  if (values.length < 2) return values.length === 0 ? undefined : { mean: values[0] };
  const centre = mean(values);
  const freedom = values.length - 1;
  const varianceOfMean = mean(values.map((value) => (value - centre) ** 2)) / freedom;
  return { mean: centre, margin: criticalT(freedom) * Math.sqrt(varianceOfMean) };
}
