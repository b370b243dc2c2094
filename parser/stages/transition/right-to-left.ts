/** Reads sentences from right to left. Such a parser makes other mistakes, which is what a vote needs. */
import type { Heads } from "../../../data/tree/heads.js";
import type { Tree } from "../../../data/tree/tree.js";
import type { InputWord } from "../../../features/words/properties.js";
import { alternativesAlong } from "../../shared/decoding/alternatives.js";
import type { ArcConstraints } from "../../shared/decoding/constraints.js";
import type {
  Alternatives,
  ChooseLabel,
  Draft,
  Parser,
  SentenceScores,
} from "../../shared/decoding/parser.js";
import type { Learner } from "../../shared/linear/learner.js";

/** Reverses a copy of an array that is indexed by node. The root keeps its place. */
function mirrorNodes<Values extends string[] | Int32Array>(values: Values): Values {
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
  function read(words: readonly InputWord[], constraints?: ArcConstraints): SentenceScores {
    const mirror = (node: number): number => node && words.length + 1 - node;
    const scores = parser.read(
      words.toReversed(),
      constraints?.heads && { heads: mirrorHeads(constraints.heads) },
    );
    return {
      search: () => mirrorDraft(scores.search()),
      scoreTree(tree, choose, headMargins): void {
        const chooseMirrored: ChooseLabel = (word, head, labels) =>
          choose(mirror(word), mirror(head), labels);
        scores.scoreTree(mirrorDraft(tree), chooseMirrored, headMargins);
        headMargins?.subarray(1).reverse();
      },
      alternatives(tree): Alternatives {
        return alternativesAlong(this, parser.labels, tree);
      },
    };
  }
  return { labels: parser.labels, labelOf: (id) => parser.labelOf(id), read };
}

function mirrorDraft({ heads, labels }: Draft): Draft {
  return { heads: mirrorHeads(heads), labels: labels && mirrorNodes(labels) };
}

export function mirrorLearner(learner: Learner): Learner {
  return { learn: (words, gold, ...rest) => learner.learn(words.toReversed(), mirrorTree(gold), ...rest) };
}
