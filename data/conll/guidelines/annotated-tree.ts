/** The tree that UD's rules are asked about. */

import { type Heads, NO_HEAD } from "../../tree/heads.js";
import type { Tree } from "../../tree/tree.js";
import { attributeOf } from "../attributes.js";
import { quote } from "../faults.js";
import { BLANK, type Columns, universalLabel } from "../sentence.js";
import { effectiveTag } from "./effective-tags.js";

export interface RuleWord extends Pick<Columns, "form" | "lemma" | "upos" | "feats"> {
  misc?: string;
  /** The number of the effective tag, for a word that keeps it. Reading the strings takes most of the time of a check. */
  tagNumber?: number;
}

/** Returns the MISC of the word with this id. */
export type MiscOf = (id: number) => string;

/**
 * A view of a tree and its words, which follows any change to them. Heads, labels and tags may be unknown. Every method
 * takes a word's id, from 1.
 */
export class AnnotatedTree {
  readonly heads: Heads;
  readonly labels: string[];
  private readonly words: readonly RuleWord[];
  private readonly miscOf: MiscOf | undefined;
  private wasComplete: boolean | undefined;

  /** `miscOf` serves words that do not hold their MISC. */
  constructor(words: readonly RuleWord[], { heads, labels }: Tree, miscOf?: MiscOf) {
    this.words = words;
    this.heads = heads;
    this.labels = labels;
    this.miscOf = miscOf;
  }

  /** Whether every word has a head and a label. It is worked out once, on first use. */
  get isComplete(): boolean {
    this.wasComplete ??= this.heads.indexOf(NO_HEAD, 1) < 0 && this.labels.indexOf(BLANK, 1) < 0;
    return this.wasComplete;
  }

  word(id: number): RuleWord {
    return this.words[id - 1];
  }

  /** Returns the word's label without its subtype. */
  relation(id: number): string {
    return universalLabel(this.labels[id]);
  }

  feature(id: number, name: string): string | undefined {
    return attributeOf(this.word(id).feats, name);
  }

  effectiveTag(id: number): string {
    const { upos, feats } = this.word(id);
    return effectiveTag(upos, feats);
  }

  misc(id: number, name: string): string | undefined {
    return attributeOf(this.miscOf?.(id) ?? this.word(id).misc ?? BLANK, name);
  }

  dependents(id: number): number[] {
    const { heads } = this;
    const found: number[] = [];
    for (let word = 1; word < heads.length; word++) if (heads[word] === id) found.push(word);
    return found;
  }

  dependentsBy(id: number, isRelation: (relation: string) => boolean): number[] {
    const { heads } = this;
    const found: number[] = [];
    for (let word = 1; word < heads.length; word++)
      if (heads[word] === id && isRelation(this.relation(word))) found.push(word);
    return found;
  }

  /** Names a word in a message, as in `word 3, "dog"`. */
  describe(id: number): string {
    return `word ${id}, ${quote(this.word(id).form)}`;
  }
}
