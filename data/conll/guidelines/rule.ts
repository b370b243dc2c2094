/** A rule of UD's guidelines. */

import { setOf } from "../universal.js";
import type { AnnotatedTree } from "./annotated-tree.js";

export type NameTest = (name: string) => boolean;

/** What can be said of an arc without looking at the rest of its tree. */
export interface ArcKind {
  relation: string;
  headRelation: string;
  /** The effective tag of the dependent. All tags that UD lacks count as one. */
  tag: string;
  isHeadAfter: boolean;
}

/** The words that a rule concerns. It need be checked only at a word that passes one of these tests. */
export interface Scope {
  /** Tests the word's own relation. */
  own?: NameTest;
  /** Tests the relation of the word's head. */
  head?: NameTest;
  /** Tests the relation of each of the word's dependents. */
  dependent?: NameTest;
  /** Whether it takes two such dependents to break the rule. */
  needsTwo?: boolean;
  /** The word's effective tag. */
  tag?: string;
  /** Narrows the scope to the kinds of arc that can break the rule, so that most arcs of a valid tree meet no check. */
  onlyIf?(arc: ArcKind): boolean;
}

export interface Rule {
  /** The name that UD's validator gives the check. */
  name: string;
  /** A tree that breaks only such rules is still valid. */
  isWarning?: boolean;
  /** Whether an arc that is still unknown could put the fault right, so that a partial tree is not judged. */
  needsWholeTree?: boolean;
  /** Whether the rule holds only in a treebank that has features at all. */
  needsFeatures?: boolean;
  /** Whether the rule is about crossing arcs, so that a change anywhere in the tree can break it. */
  isAboutCrossing?: boolean;
  /** The one column whose change can mend a fault, if there is only one. */
  mendedBy?: "head" | "tag";
  /** Only the rules that have a scope constrain a parser. */
  scope?: Scope;
  /** Returns the reason in plain words if the word breaks the rule. What is unknown breaks no rule. */
  check(tree: AnnotatedTree, word: number): string | undefined;
  /** Returns the words whose head, label or tag could mend a fault at this word. By default it is the word alone. */
  suspects?(tree: AnnotatedTree, word: number): number[];
}

export interface Violation {
  rule: Rule;
  word: number;
  reason: string;
}

/** Returns a test for the names in a list that has spaces between them. */
export function oneOf(names: string): NameTest {
  const set = setOf(names);
  return (name) => set.has(name);
}

export function wordAndHead({ heads }: AnnotatedTree, word: number): number[] {
  return [word, heads[word]];
}
