/** The law LAS(n) = ceiling − scale × (n + offset)^−exponent, which levels off, and the intervals of what it predicts. */
import { criticalT, mean } from "./estimate.js";

export interface Measured {
  sentences: number;
  las: number;
}

export interface PowerLaw {
  ceiling: number;
  scale: number;
  exponent: number;
  /** How many sentences the starting model is worth. Set only for a curve that has a size of 0. */
  offset?: number;
}

export interface Forecast {
  value: number;
  /** The ends of the 95% interval. */
  low: number;
  high: number;
}

/** The best law for one exponent and offset. With those fixed, the law is a straight line in x = (n + offset)^−exponent. */
interface Line {
  law: PowerLaw;
  squaredError: number;
  meanX: number;
  /** The sum of squared deviations of x from its mean. */
  sumOfSquares: number;
}

/** The minimum number of sizes for a fit. Three points would always fit, whatever their shape. */
export const FEWEST_SIZES = 4;
const EXPONENTS = Array.from({ length: 2000 }, (_, i) => (i + 1) / 1000);
const OFFSETS = Array.from({ length: 41 }, (_, i) => 2 ** (i / 3 - 1));

const termOf = ({ exponent, offset = 0 }: Pick<PowerLaw, "exponent" | "offset">, sentences: number): number =>
  (sentences + offset) ** -exponent;

export function predict(law: PowerLaw, sentences: number): number {
  return law.ceiling - law.scale * termOf(law, sentences);
}

function fitLine(points: readonly Measured[], shape: Pick<PowerLaw, "exponent" | "offset">): Line {
  const xs = points.map(({ sentences }) => termOf(shape, sentences));
  const spread = (x: number): number => mean(xs.map((other) => (other - x) ** 2));
  const slopeThrough = (x: number, y: number): number =>
    mean(points.map(({ las }, i) => (xs[i] - x) * (las - y))) / spread(x);
  const [x, y] = [mean(xs), mean(points.map(({ las }) => las))];
  const free = { ceiling: y - slopeThrough(x, y) * x, scale: -slopeThrough(x, y) };
  const { ceiling, scale } = free.ceiling <= 100 ? free : { ceiling: 100, scale: -slopeThrough(0, 100) };
  return {
    law: { ceiling, scale, ...shape },
    squaredError: points.reduce((sum, { las }, i) => sum + (ceiling - scale * xs[i] - las) ** 2, 0),
    meanX: x,
    sumOfSquares: spread(x) * points.length,
  };
}

/**
 * A fitted law. Its intervals span all the laws that an F-test does not reject, which gives the profile likelihood
 * interval.
 */
export class PowerLawFit {
  readonly law: PowerLaw;
  private readonly count: number;
  private readonly tolerated: number;
  private readonly plausible: Line[];

  private constructor(lines: Line[], best: Line, count: number) {
    const freedom = count - (best.law.offset === undefined ? 3 : 4);
    this.law = best.law;
    this.count = count;
    this.tolerated = best.squaredError * (1 + criticalT(freedom) ** 2 / freedom);
    this.plausible = lines.filter(({ squaredError }) => squaredError <= this.tolerated);
  }

  /**
   * Fits by least squares, with a ceiling of at most 100. Returns undefined for too few sizes, or for a curve that does
   * not rise.
   */
  static of(runs: readonly Measured[]): PowerLawFit | undefined {
    const sizes = new Set(runs.map(({ sentences }) => sentences));
    const hasZero = sizes.delete(0);
    if (sizes.size < FEWEST_SIZES) return undefined;
    const shapes = hasZero
      ? OFFSETS.flatMap((offset) =>
          EXPONENTS.filter((_, i) => i % 10 === 9).map((exponent) => ({ exponent, offset })),
        )
      : EXPONENTS.map((exponent) => ({ exponent }));
    const lines = shapes.map((shape) => fitLine(runs, shape));
    const best = lines.reduce((least, line) => (line.squaredError < least.squaredError ? line : least));
    return best.law.scale > 1e-9 ? new PowerLawFit(lines, best, runs.length) : undefined;
  }

  at(sentences: number): Forecast {
    const { value, low, high } = this.forecast(
      (law) => predict(law, sentences),
      ({ law, meanX, sumOfSquares }) => 1 / this.count + (termOf(law, sentences) - meanX) ** 2 / sumOfSquares,
    );
    return { value, low: Math.max(0, low), high: Math.min(100, high) };
  }

  gain(from: number, to: number): Forecast {
    return this.forecast(
      (law) => predict(law, to) - predict(law, from),
      ({ law, sumOfSquares }) => (termOf(law, to) - termOf(law, from)) ** 2 / sumOfSquares,
    );
  }

  /** `leverage` is the variance of the value along one line, in units of the variance of a run. */
  private forecast(read: (law: PowerLaw) => number, leverage: (line: Line) => number): Forecast {
    let [low, high] = [Infinity, -Infinity];
    for (const line of this.plausible) {
      const margin = Math.sqrt((this.tolerated - line.squaredError) * leverage(line));
      [low, high] = [Math.min(low, read(line.law) - margin), Math.max(high, read(line.law) + margin)];
    }
    return { value: read(this.law), low, high };
  }
}

export interface Backtest {
  /** The largest size that the law was fitted on. */
  upTo: number;
  predicted: number;
}

const BACKTEST_REACH = 5;

/** Predicts the last size from those with at most a fifth of its sentences. */
export function backtest(runs: readonly Measured[]): Backtest | undefined {
  const { sentences: last } = runs[runs.length - 1];
  const early = runs.filter(({ sentences }) => sentences * BACKTEST_REACH <= last);
  const fit = PowerLawFit.of(early);
  return fit && { upTo: early[early.length - 1].sentences, predicted: predict(fit.law, last) };
}
