/** The probability that an arc has the right head and label, from the margins by which the parser chose it. */
import type { Tree } from "../../../data/tree/tree.js";
import type { InputWord } from "../../../features/words/properties.js";
import {
  fitLogistic,
  type Observation,
  probability,
  scoreCalibration,
} from "../../../models/calibration/calibration.js";
import type { Manifest } from "../contract/manifest.js";
import { marginsOf } from "../decoding/margins.js";
import type { Parser } from "../decoding/parser.js";

/**
 * The default coefficients for each kind of parser. `neural` and `votedWithNetwork` were fitted to Hungarian and
 * Swedish dev, and the others to the pooled dev sets of several small treebanks. `minimumRisk` gives the network's own
 * probability of the arc.
 */
export const TYPICAL_CONFIDENCE = {
  greedy: [-3.24, -0.3, 0.5, 1.47, 0.28, 0.91, 4.24, -2.19, -0.4],
  beam: [-2.05, -0.57, 0.7, 1.42, 0.24, 0.55, 3.66, -2.16, -0.47],
  firstOrder: [-3.84, 1.64, 1.31, 1.33, 0.31, 0.04, 3.72, -0.76, -0.92],
  secondOrder: [-3.97, 1.24, 0.59, 1.11, 0.33, 0.06, 4.55, -1.49, -0.46],
  voted: [-4.26, -0.6, 0.98, -0.66, 0.65, 0.19, 3.96, -0.84, 0.36],
  neural: [-4.54, 0.32, 0.73, 1.09, 0.46, 0.43, 2.19, -0.46, 0.41],
  minimumRisk: [0, 0, 2, 0, 0, 0, 0, 0, 0],
  votedWithNetwork: [-5.46, -1.02, 0.92, 3.16, 0.29, 0.38, 1.82, -0.77, 0.49],
};

/** Fits the coefficients to dev. The reported quality comes from two-fold cross-validation. */
export function calibrate(
  observations: readonly Observation[],
  prior: readonly number[],
): Manifest["confidence"] {
  const halves = [0, 1].map((half) => observations.filter((_, i) => Math.floor(i / 25) % 2 === half));
  const forecasts = halves.flatMap((half, i) => {
    const coefficients = fitLogistic(halves[1 - i], prior);
    return half.map(({ predictors, isRight }) => ({
      probability: probability(coefficients, predictors),
      isRight,
    }));
  });
  return { coefficients: fitLogistic(observations, prior), dev: scoreCalibration(forecasts) };
}

/** Maps a margin, which may be infinite, into the range from -1 to 1. */
function squash(margin: number): number {
  return Number.isFinite(margin) ? margin / (1 + Math.abs(margin)) : Math.sign(margin);
}

/** Bounds a margin, but keeps rising where `squash` has flattened out. */
function clamp(margin: number): number {
  return Math.max(-4, Math.min(4, margin));
}

/** Returns the inputs of the logistic regression for each word. Stored models depend on their order. */
export function confidenceFeatures(parser: Parser, words: readonly InputWord[], tree: Tree): number[][] {
  const { labels, labelMargins, headMargins } = marginsOf(parser, words, tree);
  const meanMargin = headMargins.subarray(1).reduce((sum, margin) => sum + squash(margin), 0) / words.length;
  return words.map((_, i) => {
    const word = i + 1;
    const head = tree.heads[word];
    const labelMargin = labels[word] === tree.labels[word] ? labelMargins[word] : 0;
    return [
      squash(headMargins[word]),
      clamp(headMargins[word]),
      squash(labelMargin),
      clamp(labelMargin),
      head === 0 ? 0 : squash(headMargins[head]),
      meanMargin,
      head === 0 ? 0 : squash((Math.abs(head - word) - 1) / 4),
      head === 0 ? 1 : 0,
    ];
  });
}
