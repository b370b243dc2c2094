/** What a tree must obey, whatever a parser's scores say. */
import type { MiscOf, RuleWord } from "../../../data/conll/guidelines/annotated-tree.js";
import type { RuleSet } from "../../../data/conll/guidelines/rule-set.js";
import { BLANK } from "../../../data/conll/sentence.js";
import { type Heads, NO_HEAD } from "../../../data/tree/heads.js";

/** The constraints that steer a parser's search. */
export interface ArcConstraints {
  /** The given heads, with NO_HEAD for the other words. They must have no cycle, and at most one root. */
  heads?: Heads;
}

/** The given arcs. A partial tree is a valid value. */
export interface Constraints extends ArcConstraints {
  /** The given labels, with BLANK for the other words. A label counts only if its word's head is given too. */
  labels?: readonly string[];
}

/** Another tag that a word may take. */
export interface TagChoice {
  /** Returns the cells that the rules read, as the tag would leave them. */
  cells(): Partial<RuleWord>;
  /** How far the tag scores below the word's best one, on the scale of a perceptron's margins. */
  cost: number;
  /** Writes the tag and its lemma into the sentence. */
  write(): void;
}

/** Returns the other tags of the word at this index, or none if its tag was given. */
export type TagChoices = (index: number) => readonly TagChoice[];

/** The rules that a sentence must obey. Given arcs and tags win over them. */
export interface Guidelines {
  rules: RuleSet;
  /** The words as they will be written, which may differ from those that the parser sees. */
  words: readonly RuleWord[];
  miscOf?: MiscOf;
  tags?: TagChoices;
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
  return given === NO_HEAD || head === given;
}

/** Returns the word's given label, or BLANK if it has none. */
export function givenLabel(constraints: Constraints, word: number): string {
  return (givenHead(constraints, word) !== NO_HEAD && constraints.labels?.[word]) || BLANK;
}
