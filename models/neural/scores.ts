/** From the vectors that a network gives its nodes to the scores of arcs, labels and tags. */
import { DISTANCES, distanceClass } from "./architecture.js";
import { dot, type Matrix } from "./matrix.js";

export interface ArcVectors<Rows extends Matrix = Matrix> {
  queries: Rows;
  keys: Rows;
  distances: Rows;
}

/** For the sentence in the `size` rows from `start` on: a row of heads for each dependent. */
export function scoreArcs(
  { queries, keys, distances }: ArcVectors,
  start: number,
  size: number,
  product = dot,
): Float32Array {
  const width = keys.columns;
  const scores = new Float32Array(size * size);
  for (let dependent = 0, row = start; dependent < size; dependent++, row++) {
    for (let head = 0; head < size; head++) {
      scores[dependent * size + head] =
        product(queries.values, row * width, keys.values, (start + head) * width, width) +
        distances.values[row * DISTANCES + distanceClass(head, dependent)];
    }
  }
  return scores;
}

export function scoreLabels(
  queries: Float32Array,
  dependent: number,
  key: Float32Array,
  scores: Float32Array,
  product = dot,
): void {
  for (let label = 0; label < scores.length; label++)
    scores[label] = product(queries, (dependent * scores.length + label) * key.length, key, 0, key.length);
}

/** The parts of each tag. A tag scores their sum, so a rare one learns from all that share its case or gender. */
export type TagParts = readonly (readonly number[])[];

/** The lead of the tag that the network was shown. It then need not learn to copy, only when to overrule. */
export const PROPOSAL_BONUS = 3;

/** `proposed` is negative if the word was shown with no tag. */
export function scoreTags(
  partScores: Float32Array,
  tags: TagParts,
  proposed: number,
  scores: Float32Array,
): void {
  for (let tag = 0; tag < tags.length; tag++) {
    const parts = tags[tag];
    let sum = tag === proposed ? PROPOSAL_BONUS : 0;
    for (let i = 0; i < parts.length; i++) sum += partScores[parts[i]];
    scores[tag] = sum;
  }
}
