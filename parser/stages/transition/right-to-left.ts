/** Reads sentences from right to left. Such a parser makes other mistakes, which is what a vote needs. */
import type { Heads } from "../../../data/tree/heads.js";
import type { Tree } from "../../../data/tree/tree.js";
import type { Learner, Parser } from "../../shared/parsing/parser.js";

/** Reverses a copy of an array that is indexed by node. The root keeps its place. */
function mirrorNodes<Values extends string[] | Int32Array | Float32Array>(values: Values): Values {
  const mirrored = values.slice() as Values;
  for (let node = 1; node < values.length; node++) mirrored[node] = values[values.length - node];
  return mirrored;
}

function mirrorHeads(heads: Heads): Heads {
  return mirrorNodes(heads).map((head) => (head > 0 ? heads.length - head : head));
}

export function mirrorTree({ heads, labels }: Tree): Tree {
  return { heads: mirrorHeads(heads), labels: mirrorNodes(labels) };
}

export function mirrorParser(parser: Parser): Parser {
  return {
    parse: (words, constraints) =>
      mirrorTree(parser.parse(words.toReversed(), constraints && mirrorHeads(constraints))),
    margins: (words, tree) => {
      const { labels, labelMargins, headMargins } = parser.margins(words.toReversed(), mirrorTree(tree));
      return {
        labels: mirrorNodes(labels),
        labelMargins: mirrorNodes(labelMargins),
        headMargins: mirrorNodes(headMargins),
      };
    },
  };
}

export function mirrorLearner(learner: Learner): Learner {
  return { learn: (words, gold, ...rest) => learner.learn(words.toReversed(), mirrorTree(gold), ...rest) };
}
