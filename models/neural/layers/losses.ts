/** Cross-entropies. Each returns its sum over the nodes whose answer is known, and adds to the gradients at once. */
import { logSoftmax } from "../activations.js";
import { DISTANCES, distanceClass } from "../architecture.js";
import { at } from "../elementwise.js";
import { type ArcVectors, scoreArcs, scoreLabels, scoreTags, type TagParts } from "../scores.js";
import type { Span, Tape, Variable } from "./tape.js";

/** The right answers for a sentence, by node. A negative one is unknown. */
export interface Targets {
  heads: Int32Array;
  labels: Int32Array;
  tags?: Int32Array;
  /** The tags that the network was shown. */
  proposedTags?: Int32Array;
}

/** Most choices are so unlikely that their share of the gradient is not worth the time. */
const NEGLIGIBLE = 1e-5;

/** Returns the loss, and tells `propagate` the gradient of each score. */
function crossEntropy(
  scores: Float32Array,
  gold: number,
  propagate: (choice: number, error: number) => void,
): number {
  logSoftmax(scores);
  for (let choice = 0; choice < scores.length; choice++) {
    const error = Math.exp(scores[choice]) - Number(choice === gold);
    if (Math.abs(error) > NEGLIGIBLE) propagate(choice, error);
  }
  return -scores[gold];
}

/** Passes `error` back through the dot product of a query, which begins at `start`, and a row of keys. */
function propagateDot(
  tape: Tape,
  queries: Variable,
  start: number,
  keys: Variable,
  row: number,
  error: number,
): void {
  const key = row * keys.columns;
  tape.kernels.dotBack(
    keys.columns,
    at(queries.values, start),
    at(keys.values, key),
    at(queries.gradient, start),
    at(keys.gradient, key),
    error,
  );
}

export function arcLoss(tape: Tape, arcs: ArcVectors<Variable>, span: Span, { heads }: Targets): number {
  const { queries, keys, distances } = arcs;
  const { start, size } = span;
  const scores = scoreArcs(arcs, start, size, tape.dot);
  let loss = 0;
  for (let word = 1; word < size; word++) {
    if (heads[word] < 0) continue;
    const row = start + word;
    scores[word * size + word] = -Infinity;
    loss += crossEntropy(scores.subarray(word * size, (word + 1) * size), heads[word], (head, error) => {
      propagateDot(tape, queries, row * queries.columns, keys, start + head, error);
      distances.gradient[row * DISTANCES + distanceClass(head, word)] += error;
    });
  }
  return loss;
}

export function labelLoss(
  tape: Tape,
  queries: Variable,
  keys: Variable,
  { start, size }: Span,
  targets: Targets,
): number {
  const width = keys.columns;
  const scores = new Float32Array(queries.columns / width);
  let loss = 0;
  for (let word = 1; word < size; word++) {
    if (targets.heads[word] < 0 || targets.labels[word] < 0) continue;
    const [first, head] = [(start + word) * queries.columns, start + targets.heads[word]];
    scoreLabels(
      queries.values,
      start + word,
      keys.values.subarray(head * width, (head + 1) * width),
      scores,
      tape.dot,
    );
    loss += crossEntropy(scores, targets.labels[word], (label, error) =>
      propagateDot(tape, queries, first + label * width, keys, head, error),
    );
  }
  return loss;
}

export function tagLoss(parts: Variable, tagSet: TagParts, { start, size }: Span, targets: Targets): number {
  const { tags, proposedTags } = targets;
  const scores = new Float32Array(tagSet.length);
  let loss = 0;
  for (let word = 1; word < size; word++) {
    if (!tags || tags[word] < 0) continue;
    const first = (start + word) * parts.columns;
    scoreTags(parts.values.subarray(first), tagSet, proposedTags?.[word] ?? -1, scores);
    loss += crossEntropy(scores, tags[word], (tag, error) => {
      for (const part of tagSet[tag]) parts.gradient[first + part] += error;
    });
  }
  return loss;
}
