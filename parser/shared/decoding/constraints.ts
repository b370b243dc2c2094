/** What a tree must obey, whatever a parser's scores say. */
import { BLANK } from "../../../data/conll/sentence.js";
import { type Heads, NO_HEAD } from "../../../data/tree/heads.js";
import type { Tree } from "../../../data/tree/tree.js";

/** The constraints that steer a parser's search. */
export interface ArcConstraints {
  /** The given heads, with NO_HEAD for the other words. They must have no cycle, and at most one root. */
  heads?: Heads;
  /** Whether a word may take a head. It is not asked about a word whose head is given. */
  allowsArc?(word: number, head: number): boolean;
}

/**
 * The constraints on arcs and labels. A partial tree is a valid value. Given heads and labels win over `allowsArc` and
 * `allowsLabel`.
 */
export interface Constraints extends ArcConstraints {
  /** The given labels, with BLANK for the other words. A label counts only if its word's head is given too. */
  labels?: readonly string[];
  /** Whether a word may take a label. `tree` has the final heads, and the labels that are settled so far. */
  allowsLabel?(word: number, label: string, tree: Tree): boolean;
}

/** A bonus that outweighs any model's scores. It is finite, so that a tree remains when no tree obeys everything. */
export const CONSTRAINT_BONUS = 1e4;

export function isComplete(heads: Heads): boolean {
  return heads.indexOf(NO_HEAD, 1) < 0;
}

export function givenHead({ heads }: ArcConstraints, word: number): number {
  return heads ? heads[word] : NO_HEAD;
}

export function allowsHead(constraints: ArcConstraints, word: number, head: number): boolean {
  const given = givenHead(constraints, word);
  return given === NO_HEAD ? constraints.allowsArc?.(word, head) !== false : head === given;
}

/** Returns the word's given label, or BLANK if it has none. */
export function givenLabel(constraints: Constraints, word: number): string {
  return (givenHead(constraints, word) !== NO_HEAD && constraints.labels?.[word]) || BLANK;
}
