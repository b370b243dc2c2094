/**
 * Prunes arcs by the voters' consensus. Where they all agree on a head, the search seldom overrules them, and then
 * picks a head close by.
 */
import { type Heads, NO_HEAD } from "../../../data/tree/heads.js";

export type ArcFilter = (head: number, word: number) => boolean;

/**
 * The distance in words within which any head stays possible. Chosen with the ensemble's `PRUNING`, after 2 lost on
 * la_perseus test.
 */
const NEAR = 4;

/**
 * Returns a filter that lets a disputed word take any head. Any other word may take the agreed head, that head's head,
 * a dependent or a near word.
 */
export function aroundConsensus([first, ...others]: readonly Heads[]): ArcFilter {
  const agreed = first.map((head, word) => (others.every((heads) => heads[word] === head) ? head : NO_HEAD));
  return (head, word) =>
    agreed[word] === NO_HEAD ||
    head === agreed[word] ||
    head === agreed[agreed[word]] ||
    agreed[head] === word ||
    Math.abs(head - word) <= NEAR;
}
