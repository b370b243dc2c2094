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
  /** The weight of the lemma, and of what a tag says beyond its class. The default is 1. */
  morphologyWeight?: number;
}

/** One decision about a word: its head, label, tag or lemma. */
interface Decision {
  scores: Float32Array;
  gold: number;
  /** The weight of the loss, 1 by default. If the choices have classes, the rest of 1 weighs the choice of the class. */
  weight?: number;
  classOf?: (choice: number) => number;
  /** Takes the gradient of a choice's score. */
  backward(choice: number, gradient: number): void;
}

/** A choice with a lower log-probability gets no gradient, which saves most of the time. */
const NEGLIGIBLE = Math.log(1e-5);

/** The cross-entropy times the decision's weight, plus that of the gold choice's class times the rest of 1. */
function weightedCrossEntropy({ scores, gold, backward, weight = 1, classOf }: Decision): number {
  logSoftmax(scores);
  const classWeight = classOf ? 1 - weight : 0;
  const isInClass = (choice: number): boolean => classOf?.(choice) === classOf?.(gold);
  const inClass = scores.filter((_, choice) => isInClass(choice));
  const best = inClass.reduce((most, score) => Math.max(most, score));
  const classScore = best + Math.log(inClass.reduce((sum, score) => sum + Math.exp(score - best), 0));
  for (let choice = 0; choice < scores.length; choice++) {
    const shareOfClass = isInClass(choice) ? Math.exp(scores[choice] - classScore) : 0;
    const target = weight * Number(choice === gold) + classWeight * shareOfClass;
    if (scores[choice] > NEGLIGIBLE || target > Math.exp(NEGLIGIBLE))
      backward(choice, (weight + classWeight) * Math.exp(scores[choice]) - target);
  }
  return -weight * scores[gold] - classWeight * classScore;
}

function crossEntropy(decision: Decision): number {
  if (decision.weight !== undefined) return weightedCrossEntropy(decision);
  const { scores, gold, backward } = decision;
  logSoftmax(scores);
  for (let choice = 0; choice < scores.length; choice++) {
    if (scores[choice] > NEGLIGIBLE || choice === gold)
      backward(choice, Math.exp(scores[choice]) - Number(choice === gold));
  }
  return -scores[gold];
}

/** The cross-entropy of one pass, plus `weight` times the KL divergence KL(own ‖ other). Scores are log-probabilities. */
function crossEntropyAndDivergence(
  { scores, gold, backward }: Decision,
  other: Float32Array,
  weight: number,
): number {
  let divergence = 0;
  for (let choice = 0; choice < scores.length; choice++)
    if (scores[choice] > NEGLIGIBLE)
      divergence += Math.exp(scores[choice]) * (scores[choice] - other[choice]);
  for (let choice = 0; choice < scores.length; choice++) {
    if (scores[choice] <= NEGLIGIBLE && other[choice] <= NEGLIGIBLE && choice !== gold) continue;
    const probability = Math.exp(scores[choice]);
    const ofOwnDivergence = probability * (scores[choice] - other[choice] - divergence);
    const ofOtherDivergence = probability - Math.exp(other[choice]);
    backward(choice, probability - Number(choice === gold) + weight * (ofOwnDivergence + ofOtherDivergence));
  }
  return weight * divergence - scores[gold];
}

function arcDecision(arcs: Variable, start: number, size: number, word: number, gold: number): Decision {
  const scores = rowAt(arcs, start + word).subarray(0, size);
  scores[word] = -Infinity;
  return { scores, gold, backward: (head, gradient) => addGradient(arcs, start + word, head, gradient) };
}

function labelDecision(tape: Tape, outputs: Outputs, row: number, head: number, gold: number): Decision {
  const { label_queries: queries, label_keys: keys } = outputs;
  const width = keys.columns;
  const scores = tape.arena.take(1, queries.columns / width).values;
  for (let label = 0; label < scores.length; label++)
    scores[label] = tape.arena.kernels.dot(width, at(queries, row, label * width), at(keys, head));
  return {
    scores,
    gold,
    backward: (label, gradient) => tape.dotBackward(queries, row, label * width, keys, head, gradient),
  };
}

function tagDecision(
  parts: Variable,
  tags: TagScorer,
  row: number,
  proposed: number,
  gold: number,
): Decision {
  const gradients = rowAt(parts.gradient, row);
  // The scorer reuses its array, and two passes need their scores at once.
  const scores = tags.score(rowAt(parts, row), proposed).slice();
  return {
    scores,
    gold,
    classOf: (tag) => tags.classOf(tag),
    backward: (tag, gradient) => tags.backward(tag, gradient, gradients),
  };
}

function lemmaDecision(outputs: Variable, row: number, rules: Int32Array): Decision {
  const scores = new Float32Array(rules.length);
  for (let i = 0; i < rules.length; i++) scores[i] = outputs.values[row * outputs.columns + rules[i]];
  return {
    scores,
    gold: 0,
    backward: (choice, gradient) => addGradient(outputs, row, rules[choice], gradient),
  };
}

/** The decisions of one sentence of the batch whose answers are known. */
function* decisionsOf(
  tape: Tape,
  outputs: Outputs,
  sentence: number,
  { heads, labels, tags, proposedTags, lemmaRules, morphologyWeight: weight }: Targets,
  tagSet: TagScorer,
): Generator<Decision> {
  const { start, size } = tape.sentences[sentence];
  for (let word = 1, row = start + 1; word < size; word++, row++) {
    const [head, label, tag] = [heads[word], labels[word], tags?.[word] ?? -1];
    if (head >= 0) yield arcDecision(outputs.arc_scores, start, size, word, head);
    if (head >= 0 && label >= 0) yield labelDecision(tape, outputs, row, start + head, label);
    if (tag >= 0)
      yield { ...tagDecision(outputs.tag_parts, tagSet, row, proposedTags?.[word] ?? -1, tag), weight };
    if (lemmaRules?.[word].length)
      yield { ...lemmaDecision(outputs.lemma_rules, row, lemmaRules[word]), weight };
  }
}

export function parsingLoss(
  tape: Tape,
  outputs: Outputs,
  targets: readonly Targets[],
  tagSet: TagScorer,
): number {
  let loss = 0;
  for (const [i, answers] of targets.entries())
    for (const decision of decisionsOf(tape, outputs, i, answers, tagSet)) loss += crossEntropy(decision);
  return loss;
}

/**
 * R-Drop (Liang et al. 2021). The batch has each sentence of `targets` twice in a row, so it passes under two masks of
 * dropout. The loss is that of both passes, plus `weight` times their KL divergences from each other.
 */
export function consistentParsingLoss(
  tape: Tape,
  outputs: Outputs,
  targets: readonly Targets[],
  tagSet: TagScorer,
  weight: number,
): number {
  let loss = 0;
  for (const [i, answers] of targets.entries()) {
    const seconds = decisionsOf(tape, outputs, 2 * i + 1, answers, tagSet);
    for (const first of decisionsOf(tape, outputs, 2 * i, answers, tagSet)) {
      const second: Decision = seconds.next().value;
      logSoftmax(first.scores);
      logSoftmax(second.scores);
      loss += crossEntropyAndDivergence(first, second.scores, weight);
      loss += crossEntropyAndDivergence(second, first.scores, weight);
    }
  }
  return loss;
}
