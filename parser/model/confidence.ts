/** The probability that an arc has the right head and label, from the margins by which the parser chose it. */
import type { Tree } from "../../data/tree/tree.js";
import type { InputWord } from "../../features/properties.js";
import type { Design } from "../design.js";
import type { Parser } from "../parser.js";

export const EVIDENCE_COUNT = 8;

/** Typical fits, for models trained without a dev set, and as the prior for those with a small one. */
export const DEFAULT_COEFFICIENTS: Record<Design["parser"], readonly number[]> = {
  transition: [0, 0, 0, 0, 0, 0, 0, 0, 0],
  graph: [0, 0, 0, 0, 0, 0, 0, 0, 0],
};

/** Maps a margin, which may be infinite, into the range from -1 to 1. */
function squash(margin: number): number {
  return Number.isFinite(margin) ? margin / (1 + Math.abs(margin)) : Math.sign(margin);
}

/** Rises on past the margins where `squash` has flattened out. */
function clamp(margin: number): number {
  return Math.max(-4, Math.min(4, margin));
}

/** For each word from the first, the inputs of the logistic regression. Stored models depend on their order. */
export function gatherEvidence(parser: Parser, words: readonly InputWord[], tree: Tree): number[][] {
  const { labels, labelMargins, headMargins } = parser.review(words, tree.heads);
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
