/** Measures how clearly a parser prefers a given tree. A margin is the lead of a choice over the next best. */
import { BLANK } from "../../../data/conll/sentence.js";
import type { Tree } from "../../../data/tree/tree.js";
import type { InputWord } from "../../../features/words/properties.js";
import type { ChooseLabel, Parser } from "./parser.js";

/** The margins of one tree. Each array is indexed by node. */
export interface Margins {
  /** The labels that the parser would choose for these heads. */
  labels: string[];
  labelMargins: Float32Array;
  /** A margin is negative where the parser would have attached the word elsewhere. */
  headMargins: Float32Array;
}

export function marginsOf(parser: Parser, words: readonly InputWord[], tree: Tree): Margins {
  const size = tree.heads.length;
  const labels = new Array<string>(size).fill(BLANK);
  const [labelMargins, headMargins] = [new Float32Array(size), new Float32Array(size)];
  const choose: ChooseLabel = (word, head, scores) => {
    const best = parser.labels.best(scores, head);
    labels[word] = parser.labelOf(best);
    labelMargins[word] = parser.labels.margin(scores, head, best);
    return best;
  };
  parser.read(words).scoreTree(tree, choose, headMargins);
  return { labels, labelMargins, headMargins };
}
