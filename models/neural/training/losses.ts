/** The loss of the biaffine network: the cross-entropies of the heads, labels, tags and lemmas that are known. */
import { at, rowAt } from "../matrix.js";
import { logSoftmax } from "../softmax.js";
import type { TagScorer } from "../tag-scores.js";
import { addGradient, type Tape, type Variable } from "./tape.js";

type Outputs = Record<string, Variable>;

/** The gold annotation of a sentence, by node. A negative value is unknown. */
export interface Targets {
  heads: Int32Array;
  labels: Int32Array;
  tags?: Int32Array;
  /** The tags that the network was shown. */
  proposedTags?: Int32Array;
  /** The edit rules that compete for each word, the right one first. */
  lemmaRules?: Int32Array[];
}

/** A choice with a lower log-probability gets no gradient, which saves most of the time. */
const NEGLIGIBLE = Math.log(1e-5);

/** Returns the loss, and tells `backward` the gradient of each score. */
function crossEntropy(
  scores: Float32Array,
  gold: number,
  backward: (choice: number, gradient: number) => void,
): number {
  logSoftmax(scores);
  for (let choice = 0; choice < scores.length; choice++) {
    if (scores[choice] > NEGLIGIBLE || choice === gold)
      backward(choice, Math.exp(scores[choice]) - Number(choice === gold));
  }
  return -scores[gold];
}

function arcLoss(arcs: Variable, start: number, size: number, word: number, gold: number): number {
  const scores = rowAt(arcs, start + word).subarray(0, size);
  scores[word] = -Infinity;
  return crossEntropy(scores, gold, (head, gradient) => addGradient(arcs, start + word, head, gradient));
}

function labelLoss(tape: Tape, outputs: Outputs, row: number, head: number, gold: number): number {
  const { label_queries: queries, label_keys: keys } = outputs;
  const width = keys.columns;
  const scores = tape.arena.take(1, queries.columns / width).values;
  for (let label = 0; label < scores.length; label++)
    scores[label] = tape.arena.kernels.dot(width, at(queries, row, label * width), at(keys, head));
  return crossEntropy(scores, gold, (label, gradient) =>
    tape.dotBackward(queries, row, label * width, keys, head, gradient),
  );
}

function tagLoss(parts: Variable, tags: TagScorer, row: number, proposed: number, gold: number): number {
  const gradients = rowAt(parts.gradient, row);
  return crossEntropy(tags.score(rowAt(parts, row), proposed), gold, (tag, gradient) =>
    tags.backward(tag, gradient, gradients),
  );
}

function lemmaLoss(outputs: Variable, row: number, rules: Int32Array): number {
  const scores = new Float32Array(rules.length);
  for (let i = 0; i < rules.length; i++) scores[i] = outputs.values[row * outputs.columns + rules[i]];
  return crossEntropy(scores, 0, (choice, gradient) => addGradient(outputs, row, rules[choice], gradient));
}

export function parsingLoss(
  tape: Tape,
  outputs: Outputs,
  targets: readonly Targets[],
  tagSet: TagScorer,
): number {
  let loss = 0;
  for (const [i, { start, size }] of tape.sentences.entries()) {
    const { heads, labels, tags, proposedTags, lemmaRules } = targets[i];
    for (let word = 1, row = start + 1; word < size; word++, row++) {
      const [head, label, tag] = [heads[word], labels[word], tags?.[word] ?? -1];
      if (head >= 0) loss += arcLoss(outputs.arc_scores, start, size, word, head);
      if (head >= 0 && label >= 0) loss += labelLoss(tape, outputs, row, start + head, label);
      if (tag >= 0) loss += tagLoss(outputs.tag_parts, tagSet, row, proposedTags?.[word] ?? -1, tag);
      if (lemmaRules?.[word].length) loss += lemmaLoss(outputs.lemma_rules, row, lemmaRules[word]);
    }
  }
  return loss;
}
