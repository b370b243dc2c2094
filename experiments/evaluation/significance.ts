/** Whether two systems differ by more than chance. */
import { Random } from "../../data/random.js";

/** McNemar's exact test, two-sided, from the words that only the one or only the other system has right. */
export function mcNemar(onlyFirst: number, onlySecond: number): number {
  const trials = onlyFirst + onlySecond;
  // In logarithms, since 2 to the minus `trials` soon underflows.
  let logChance = -trials * Math.LN2;
  let tail = 0;
  for (let wins = 0; wins <= Math.min(onlyFirst, onlySecond); wins++) {
    tail += Math.exp(logChance);
    logChance += Math.log((trials - wins) / (wins + 1));
  }
  return Math.min(1, 2 * tail);
}

/** For each sentence: how many more words the first system has right than the second, and how many there are. */
export interface PairedSample {
  gains: readonly number[];
  sizes: readonly number[];
}

/** The 95% percentile interval of the difference, in points. It draws whole sentences, as their errors go together. */
export function bootstrapInterval(
  { gains, sizes }: PairedSample,
  resamples: number,
  seed: number,
): [number, number] {
  const random = new Random(seed);
  const differences = new Float64Array(resamples).map(() => {
    let [gain, size] = [0, 0];
    for (let drawn = 0; drawn < sizes.length; drawn++) {
      const sentence = Math.floor(random.fraction() * sizes.length);
      gain += gains[sentence];
      size += sizes[sentence];
    }
    return (100 * gain) / (size || 1);
  });
  const tail = Math.floor(0.025 * resamples);
  differences.sort();
  return [differences[tail], differences[resamples - 1 - tail]];
}
