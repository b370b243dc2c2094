/** How other parsers have their say in a graph parser's search: what they back gains a bonus. */
import type { Heads } from "../../data/tree/heads.js";
import type { InputWord } from "../../features/words/properties.js";
import type { Parser } from "./parser.js";

/** The weight of a voter's arcs, and of its labels. */
export interface Vote {
  arc: number;
  label: number;
}

/** One voter's view of one sentence. */
export interface Ballot {
  backHeads(word: number, back: (head: number, bonus: number) => void): void;
  backLabels(word: number, head: number, back: (label: string, bonus: number) => void): void;
}

export type Voter = (words: readonly InputWord[], hints?: Heads) => Ballot;

/** Backs the arcs and labels of the parser's own tree. */
export function treeVoter(parser: Parser, vote: Vote): Voter {
  return (words, hints) => {
    const { heads, labels } = parser.parse(words, hints);
    return {
      backHeads: (word, back) => back(heads[word], vote.arc),
      backLabels: (word, head, back) => {
        if (heads[word] === head) back(labels[word], vote.label);
      },
    };
  };
}
