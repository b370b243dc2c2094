/** The law LAS(n) = ceiling − scale × n^−exponent, and how many sentences a curve needs for a score. */
import { mean } from "./estimate.js";

export interface Measured {
  sentences: number;
  las: number;
}

export interface PowerLaw {
  ceiling: number;
  scale: number;
  exponent: number;
}

/** Three would always fit, whatever their shape. */
const FEWEST_POINTS = 4;
const [EXPONENT_STEP, GREATEST_EXPONENT] = [0.001, 2];

export function predict({ ceiling, scale, exponent }: PowerLaw, sentences: number): number {
  return ceiling - scale * sentences ** -exponent;
}

/** With the exponent given, the law is a straight line in n^−exponent. */
function fitLine(points: readonly Measured[], exponent: number): PowerLaw {
  const xs = points.map(({ sentences }) => sentences ** -exponent);
  const slopeThrough = (x: number, y: number): number =>
    mean(points.map(({ las }, i) => (xs[i] - x) * (las - y))) / mean(xs.map((other) => (other - x) ** 2));
  const [x, y] = [mean(xs), mean(points.map(({ las }) => las))];
  const scale = -slopeThrough(x, y);
  const ceiling = y + scale * x;
  return ceiling <= 100
    ? { ceiling, scale, exponent }
    : { ceiling: 100, scale: -slopeThrough(0, 100), exponent };
}

/** By least squares, with a ceiling of at most 100. Undefined for too few points, or for a curve that does not rise. */
export function fitPowerLaw(points: readonly Measured[]): PowerLaw | undefined {
  if (points.length < FEWEST_POINTS) return undefined;
  let best: { law?: PowerLaw; error: number } = { error: Infinity };
  for (let step = 1; step * EXPONENT_STEP <= GREATEST_EXPONENT; step++) {
    const law = fitLine(points, step * EXPONENT_STEP);
    const error = mean(points.map(({ sentences, las }) => (predict(law, sentences) - las) ** 2));
    if (error < best.error) best = { law, error };
  }
  return best.law && best.law.scale > 1e-9 ? best.law : undefined;
}

export interface Backtest {
  /** The largest size that the law was fitted on. */
  upTo: number;
  predicted: number;
}

const BACKTEST_REACH = 5;

/** Predicts the last point from those with at most a fifth of its sentences. */
export function backtest(points: readonly Measured[]): Backtest | undefined {
  const { sentences: last } = points[points.length - 1];
  const early = points.filter(({ sentences }) => sentences * BACKTEST_REACH <= last);
  const law = fitPowerLaw(early);
  return law && { upTo: early[early.length - 1].sentences, predicted: predict(law, last) };
}

/**
 * `at most`: the smallest sample already has the score. `more than`: the largest has not, and a law cannot say more.
 * `no amount`: the curve does not rise, or its law's ceiling lies below the score.
 */
export type SizeEstimate =
  | { kind: "at most" | "interpolated" | "extrapolated" | "more than"; sentences: number }
  | { kind: "no amount"; sentences?: undefined };

/** Where the curve first reaches `las`. Between two points it is taken to be straight on a log axis. */
export function sentencesNeeded(
  points: readonly Measured[],
  law: PowerLaw | undefined,
  las: number,
): SizeEstimate {
  const reached = points.findIndex((point) => point.las >= las);
  if (reached === 0) return { kind: "at most", sentences: points[0].sentences };
  if (reached > 0) {
    const [below, above] = [points[reached - 1], points[reached]];
    const share = (las - below.las) / (above.las - below.las);
    return {
      kind: "interpolated",
      sentences: below.sentences * (above.sentences / below.sentences) ** share,
    };
  }
  const { sentences: largest } = points[points.length - 1];
  if (points.length < FEWEST_POINTS) return { kind: "more than", sentences: largest };
  if (!law || law.ceiling <= las) return { kind: "no amount" };
  const sentences = (law.scale / (law.ceiling - las)) ** (1 / law.exponent);
  // The law may lie above the last point, and promise what that point has already failed to give.
  return sentences > largest
    ? { kind: "extrapolated", sentences }
    : { kind: "more than", sentences: largest };
}
