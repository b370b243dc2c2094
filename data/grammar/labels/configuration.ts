/** The content of `.labels` files, independent of their dialect. */
import type { GfTree } from "../trees/tree.js";

export const HEAD = "head";
export const UNLABELLED = "dep";

/** Matches a function, and optionally some of its arguments. */
export interface Pattern {
  name: string;
  args: (Pattern | undefined)[];
  /**
   * Whether the match may lie anywhere down the chain of heads, as in Kolachina (2019). Otherwise it must be the
   * argument itself, as in gf-ud.
   */
  isOnSpine?: boolean;
}

/** Gives each argument a label, and perhaps features that ud2gf requires of its word, as in `head[Number=Sing]`. */
export interface AbstractRule {
  pattern: Pattern;
  labels: string[];
  features: string[][];
}

/**
 * Labels the words that a function itself adds, such as a copula. Without `forms`, `lemma` and `field`, it matches any
 * such word.
 */
export interface ConcreteRule {
  forms?: ReadonlySet<string>;
  lemma?: string;
  field?: string;
  /** The functions to which the rule applies; all of them if undefined. */
  pattern?: Pattern;
  /**
   * The rule applies to words down the chain of heads from the argument with this label. By default it applies to the
   * node's own words.
   */
  under?: string;
  upos?: string;
  helperCategory?: string;
  label: string;
  /** The label of the sibling that the word goes under, or `head`. */
  target: string;
}

export interface Reading {
  lemma: string;
  feats: string;
}

/** A function that only ud2gf knows. It takes words that the grammar has no functions for, and expands into a real tree. */
export interface HelperFunction extends AbstractRule {
  parameters: string[];
  args: string[];
  category: string;
  expansion: GfTree;
}

export interface Change {
  from: string;
  to: string;
  /** The change applies if the word has a dependent with the label `above`, and has all the `features`. */
  above?: string;
  features: string[];
}

export class Configuration {
  /** Which argument is the head if no rule applies: the first in gf-ud, and the last in `vd`. */
  isFirstHead = false;
  /** Each function's abstract and concrete rules, in the order in which they are tried. The key `*` means any function. */
  readonly abstractRules = new Map<string, AbstractRule[]>();
  readonly concreteRules = new Map<string, ConcreteRule[]>();
  readonly tags = new Map<string, string>();
  readonly words = new Map<string, Reading>();
  /** `features`, `parts` and `formNames` are keyed by category and field number, as in `N 0`. */
  readonly features = new Map<string, string>();
  readonly parts = new Map<string, ConcreteRule>();
  /** `vd`'s names for forms, such as `SgGen`. A quoted word may have one too. */
  readonly formNames = new Map<string, string>();
  readonly multiwords = new Map<string, { isFirstHead: boolean; label: string }>();
  readonly changes: Change[] = [];
  readonly helperTags = new Map<string, string>();
  readonly helperFunctions: HelperFunction[] = [];
  readonly alternativeRules: AbstractRule[] = [];
  readonly disabled = new Set<string>();

  matches({ name, args, isOnSpine }: Pattern, tree: GfTree): boolean {
    if (
      tree.name === name &&
      args.every((arg, i) => !arg || (i < tree.args.length && this.matches(arg, tree.args[i])))
    )
      return true;
    const head = isOnSpine && tree.args[this.labelsOf(tree).indexOf(HEAD)];
    return head ? this.matches({ name, args, isOnSpine }, head) : false;
  }

  /** The label of each argument. At most one is `head`. */
  labelsOf(tree: GfTree): readonly string[] {
    const { length } = tree.args;
    const labels = this.abstractRules
      .get(tree.name)
      ?.find(({ pattern }) => pattern.args.length === 0 || this.matches(pattern, tree))?.labels;
    if (labels?.length === length) return labels;
    return tree.args.map((_, i) =>
      labels ? (labels[i] ?? UNLABELLED) : i === (this.isFirstHead ? 0 : length - 1) ? HEAD : UNLABELLED,
    );
  }
}
