/** How many sentences a curve needs for a score. */
import type { Curve } from "./curves.js";
import { type Forecast, type Measured, PowerLawFit } from "./power-law.js";

/** No estimate goes past this many times the largest size that was measured. */
export const REACH = 10;

/** `at most`: the smallest sample already has the score. `more than`: the score is not reached by that size. */
export interface SizeEstimate {
  kind: "at most" | "interpolated" | "extrapolated" | "more than";
  sentences: number;
  /** The 95% interval of an extrapolation. It has no upper end if that would be beyond `REACH`. */
  low?: number;
  high?: number;
}

export function runsOf({ points }: Curve): Measured[] {
  return points.flatMap(({ sentences, runs }) =>
    runs.map(({ result }) => ({ sentences, las: result.scores.LAS ?? 0 })),
  );
}

const fits = new WeakMap<Curve, PowerLawFit | undefined>();

export function fitOf(curve: Curve): PowerLawFit | undefined {
  if (!fits.has(curve)) fits.set(curve, PowerLawFit.of(runsOf(curve)));
  return fits.get(curve);
}

/** The smallest size from `largest` on that passes, found by bisection. Undefined if none within `REACH` does. */
function firstSize(largest: number, passes: (sentences: number) => boolean): number | undefined {
  let [low, high] = [largest, REACH * largest];
  if (passes(low)) return low;
  if (!passes(high)) return undefined;
  while (high - low > 0.001) {
    const middle = (low + high) / 2;
    if (passes(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/**
 * The size at which the curve first reaches `las`. It interpolates linearly on a log axis, or on a linear axis from
 * size 0.
 */
export function sentencesNeeded(
  points: readonly Measured[],
  fit: PowerLawFit | undefined,
  las: number,
): SizeEstimate {
  const reached = points.findIndex((point) => point.las >= las);
  if (reached === 0) return { kind: "at most", sentences: points[0].sentences };
  if (reached > 0) {
    const [below, above] = [points[reached - 1], points[reached]];
    const share = (las - below.las) / (above.las - below.las);
    const sentences =
      below.sentences === 0
        ? share * above.sentences
        : below.sentences * (above.sentences / below.sentences) ** share;
    return { kind: "interpolated", sentences };
  }
  const { sentences: largest } = points[points.length - 1];
  if (!fit) return { kind: "more than", sentences: largest };
  const sizeBy = (edge: keyof Forecast): number | undefined =>
    firstSize(largest, (size) => fit.at(size)[edge] >= las);
  const [low, sentences, high] = [sizeBy("high"), sizeBy("value"), sizeBy("low")];
  if (sentences === undefined) return { kind: "more than", sentences: REACH * largest, low };
  // The law may lie above the last point, and predict a score that this point did not reach.
  return sentences > largest
    ? { kind: "extrapolated", sentences, low, high }
    : { kind: "more than", sentences: largest };
}
