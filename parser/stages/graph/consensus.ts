/** Where all the voters agree on a word's head, the search seldom overrules them, and then with a head close by. */
import { type Heads, NO_HEAD } from "../../../data/tree/heads.js";

export type ArcFilter = (head: number, word: number) => boolean;

/** Languages with free word order lose accuracy with less. */
const NEAR = 4;

/** A disputed word may take any head. Another may take its own, that one's head, a dependent or a near word. */
export function aroundConsensus([first, ...others]: readonly Heads[]): ArcFilter {
  const agreed = first.map((head, word) => (others.every((heads) => heads[word] === head) ? head : NO_HEAD));
  return (head, word) =>
    agreed[word] === NO_HEAD ||
    head === agreed[word] ||
    head === agreed[agreed[word]] ||
    agreed[head] === word ||
    Math.abs(head - word) <= NEAR;
}
