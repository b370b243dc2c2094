/** A rule of UD's guidelines, and the tree that it is asked about. */

import { type Heads, NO_HEAD } from "../../tree/heads.js";
import { dependentsOf } from "../../tree/traversal.js";
import type { Tree } from "../../tree/tree.js";
import { attributeOf } from "../attributes.js";
import { quote } from "../faults.js";
import { BLANK, type Columns, universalLabel } from "../sentence.js";
import { setOf } from "../universal.js";

export type RuleWord = Pick<Columns, "form" | "lemma" | "upos" | "feats" | "misc">;

/** A tree with its words. Heads, labels and tags may be unknown. Every method takes a word's id, from 1. */
export class AnnotatedTree {
  readonly heads: Heads;
  readonly labels: readonly string[];
  /** Each word's label without its subtype. */
  readonly relations: readonly string[];
  readonly dependents: readonly number[][];
  /** Whether every word has a head and a label. */
  readonly isComplete: boolean;
  private readonly words: readonly RuleWord[];

  constructor(words: readonly RuleWord[], { heads, labels }: Tree) {
    this.words = words;
    this.heads = heads;
    this.labels = labels;
    this.relations = labels.map(universalLabel);
    this.dependents = dependentsOf(heads);
    this.isComplete = heads.indexOf(NO_HEAD, 1) < 0 && labels.indexOf(BLANK, 1) < 0;
  }

  word(id: number): RuleWord {
    return this.words[id - 1];
  }

  feature(id: number, name: string): string | undefined {
    return attributeOf(this.word(id).feats, name);
  }

  dependentsBy(id: number, ...relations: string[]): number[] {
    return this.dependents[id].filter((dependent) => relations.includes(this.relations[dependent]));
  }

  /** Names a word in a message, as in `word 3, "dog"`. */
  describe(id: number): string {
    return `word ${id}, ${quote(this.word(id).form)}`;
  }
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
  /** Returns the reason in plain words if the word breaks the rule. What is unknown breaks no rule. */
  check(tree: AnnotatedTree, word: number): string | undefined;
}

/** Returns a test for the names in a list that has spaces between them. */
export function oneOf(names: string): (name: string) => boolean {
  const set = setOf(names);
  return (name) => set.has(name);
}
