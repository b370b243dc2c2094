/** Lets other parsers vote in a graph parser's search: the arcs and labels that they predict gain a bonus. */
import type { Heads } from "../../../data/tree/heads.js";
import type { InputWord } from "../../../features/words/properties.js";
import type { ArcConstraints } from "./constraints.js";
import { propose } from "./decode.js";
import type { Parser } from "./parser.js";

/** The weight of a voter's arcs, and of its labels. */
export interface Vote {
  arc: number;
  label: number;
}

/** What one voter adds to the scores of one sentence. */
export interface Bonuses {
  /** The voter's heads, if it votes for a single tree. */
  heads?: Heads;
  forHeads(word: number, add: (head: number, bonus: number) => void): void;
  forLabels(word: number, head: number, add: (label: string, bonus: number) => void): void;
}

export type Voter = (words: readonly InputWord[], constraints?: ArcConstraints) => Bonuses;

/** Votes for the arcs and labels of the parser's own tree. */
export function treeVoter(parser: Parser, vote: Vote): Voter {
  return (words, constraints) => {
    // A voter's tree may break the constraints. The search in which it votes enforces them.
    const { heads, labels } = propose(parser, words, constraints);
    return {
      heads,
      forHeads: (word, add) => add(heads[word], vote.arc),
      forLabels: (word, head, add) => {
        if (heads[word] === head) add(labels[word], vote.label);
      },
    };
  };
}
