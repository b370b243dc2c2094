/** Makes a parser's tree obey the arcs that the user gave. */
import { BLANK } from "../../../data/conll/sentence.js";
import { chuLiuEdmonds } from "../../../data/tree/chu-liu-edmonds.js";
import { type Heads, NO_HEAD } from "../../../data/tree/heads.js";
import type { Tree } from "../../../data/tree/tree.js";
import type { InputWord } from "../../../features/words/properties.js";
import type { Parser } from "./parser.js";

export function isComplete(heads: Heads): boolean {
  return heads.indexOf(NO_HEAD, 1) < 0;
}

/** The tree that has all the given arcs, and as many of the predicted ones as fit with them. */
function reconcile(predicted: Heads, given: Heads): Heads {
  const size = predicted.length;
  const values = new Float64Array(size * size).fill(-Infinity);
  for (let word = 1; word < size; word++) {
    const row = word * size;
    if (given[word] !== NO_HEAD) {
      values[row + given[word]] = 0;
      continue;
    }
    // A word that must give up its head moves to that word's head, or failing that, to a near word.
    for (let head = 0; head < size; head++) values[row + head] = -Math.abs(head - word) / size ** 2;
    const head = predicted[word];
    if (head > 0) values[row + (given[head] === NO_HEAD ? predicted[head] : given[head])] = 0.5;
    values[row + head] = 1;
  }
  return chuLiuEdmonds({ size, values });
}

/** Fills in the heads and labels that a partial tree lacks. It must have no cycle, and at most one root. */
export function complete(parser: Parser, words: readonly InputWord[], given: Tree): Tree {
  const predicted = parser.parse(words, given.heads);
  const obeys = given.heads.every((head, word) => head === NO_HEAD || head === predicted.heads[word]);
  const heads = obeys ? predicted.heads : reconcile(predicted.heads, given.heads);
  const isGiven = (word: number): boolean => given.heads[word] !== NO_HEAD && given.labels[word] !== BLANK;
  const withGivenLabels = ({ labels }: Pick<Tree, "labels">): Tree => ({
    heads,
    labels: labels.map((label, word) => (isGiven(word) ? given.labels[word] : label)),
  });
  return withGivenLabels(obeys ? predicted : parser.margins(words, withGivenLabels(predicted)));
}
