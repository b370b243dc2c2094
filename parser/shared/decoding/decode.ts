/** The one step from a parser's scores to a labelled tree. */
import { BLANK } from "../../../data/conll/sentence.js";
import { forbiddenArcs } from "../../../data/tree/arc-scores.js";
import { chuLiuEdmonds } from "../../../data/tree/chu-liu-edmonds.js";
import { type Heads, NO_HEAD } from "../../../data/tree/heads.js";
import type { Tree } from "../../../data/tree/tree.js";
import type { InputWord } from "../../../features/words/properties.js";
import {
  type ArcConstraints,
  allowsHead,
  CONSTRAINT_BONUS,
  type Constraints,
  givenHead,
  givenLabel,
} from "./constraints.js";
import type { Draft, Parser, SentenceScores } from "./parser.js";

/** Returns the tree that the parser's own search finds. The constraints steer that search, but may be broken. */
export function propose(parser: Parser, words: readonly InputWord[], constraints?: ArcConstraints): Tree {
  const scores = parser.read(words, constraints);
  const draft = scores.search();
  return hasLabels(draft) ? draft : labelTree(parser, scores, draft);
}

/** Returns the parser's best tree that obeys the constraints. A rule gives way only where nothing could obey it. */
export function decode(parser: Parser, words: readonly InputWord[], constraints?: Constraints): Tree {
  if (!constraints) return propose(parser, words);
  const scores = parser.read(words, constraints);
  const draft = scores.search();
  const labels = draft.labels?.map((label, word) => givenLabelOr(constraints, word, label));
  if (draft.heads.some((head, word) => word > 0 && !allowsHead(constraints, word, head))) {
    const heads = repairHeads(draft.heads, constraints);
    // Score the sentence anew, since the first votes were for arcs that the repair has changed.
    return labelTree(parser, parser.read(words), { heads, labels }, constraints);
  }
  const tree = { heads: draft.heads, labels };
  return hasLabels(tree) && obeysLabelRule(tree, constraints)
    ? tree
    : labelTree(parser, scores, tree, constraints);
}

function hasLabels(draft: Draft): draft is Tree {
  return draft.labels !== undefined;
}

function givenLabelOr(constraints: Constraints, word: number, label: string): string {
  const given = givenLabel(constraints, word);
  return given === BLANK ? label : given;
}

function withGivenLabels(heads: Heads, constraints?: Constraints): Tree {
  const labels = new Array<string>(heads.length).fill(BLANK);
  for (let word = 1; constraints && word < heads.length; word++) labels[word] = givenLabel(constraints, word);
  return { heads, labels };
}

/** Asks the rule about each label in turn, as if the labels were being chosen from left to right. */
function obeysLabelRule({ heads, labels }: Tree, constraints: Constraints): boolean {
  if (!constraints.allowsLabel) return true;
  const settled = withGivenLabels(heads, constraints);
  for (let word = 1; word < heads.length; word++) {
    if (settled.labels[word] === BLANK && !constraints.allowsLabel(word, labels[word], settled)) return false;
    settled.labels[word] = labels[word];
  }
  return true;
}

function labelTree(parser: Parser, sentence: SentenceScores, draft: Draft, constraints?: Constraints): Tree {
  const tree = withGivenLabels(draft.heads, constraints);
  sentence.scoreTree(draft, (word, head, scores) => {
    const best = parser.labels.best(scores, head);
    // A given label goes into the output alone. The parser goes on from its own choice, as it did in training.
    if (tree.labels[word] !== BLANK) return best;
    const isAllowed = (id: number): boolean =>
      constraints?.allowsLabel?.(word, parser.labelOf(id), tree) !== false;
    const chosen = isAllowed(best) ? best : (parser.labels.ranked(scores, head).find(isAllowed) ?? best);
    tree.labels[word] = parser.labelOf(chosen);
    return chosen;
  });
  return tree;
}

/** Returns the tree that obeys the constraints, and keeps as many of the predicted arcs as it can. */
function repairHeads(predicted: Heads, constraints: ArcConstraints): Heads {
  const { size, values } = forbiddenArcs(predicted.length);
  const headOf = (word: number): number =>
    givenHead(constraints, word) === NO_HEAD ? predicted[word] : givenHead(constraints, word);
  for (let word = 1, row = size; word < size; word++, row += size) {
    if (givenHead(constraints, word) !== NO_HEAD) {
      values[row + headOf(word)] = 0;
      continue;
    }
    // A word that must give up its head moves to its grandparent, or failing that, to a near word.
    for (let head = 0; head < size; head++) values[row + head] = -Math.abs(head - word) / size ** 2;
    if (predicted[word] > 0) values[row + headOf(predicted[word])] = 0.5;
    values[row + predicted[word]] = 1;
    for (let head = 0; head < size; head++)
      if (head !== word && !allowsHead(constraints, word, head)) values[row + head] -= CONSTRAINT_BONUS;
  }
  return chuLiuEdmonds({ size, values });
}
