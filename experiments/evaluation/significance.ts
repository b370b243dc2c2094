/** Whether two systems differ by more than chance. */
import { Random } from "../../data/random/random.js";

/** McNemar's exact test, two-sided, from the numbers of words that only the first or only the second system has right. */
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

/** The marks of Kolachina (2019): `*` for a gain and `#` for a loss, at p < 0.05. */
export function significanceMark({ p, difference }: { p: number; difference: number }): string {
  if (p >= 0.05) return " ";
  return difference > 0 ? "*" : "#";
}

export interface PairedSample {
  /** For each run and sentence: how many more words the first system has right than the second. */
  gains: readonly (readonly number[])[];
  /** How many words each sentence has. */
  sizes: readonly number[];
}

/**
 * The 95% percentile interval of the difference, in points. It resamples runs, and whole sentences, since errors within
 * one are correlated.
 */
export function bootstrapInterval(
  { gains, sizes }: PairedSample,
  resamples: number,
  seed: number,
): [number, number] {
  const random = new Random(seed);
  const draw = (choices: number): number => Math.floor(random.fraction() * choices);
  const drawn = new Int32Array(sizes.length);
  const differences = new Float64Array(resamples).map(() => {
    let [gain, size] = [0, 0];
    for (let i = 0; i < drawn.length; i++) {
      drawn[i] = draw(drawn.length);
      size += sizes[drawn[i]];
    }
    for (const run of gains.map(() => gains[draw(gains.length)])) {
      for (let i = 0; i < drawn.length; i++) gain += run[drawn[i]];
    }
    return (100 * gain) / (gains.length * size || 1);
  });
  const tail = Math.floor(0.025 * resamples);
  differences.sort();
  return [differences[tail], differences[resamples - 1 - tail]];
}
