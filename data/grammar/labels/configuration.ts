/** What `.labels` files say, whichever dialect they say it in. */
import type { GfTree } from "../trees/tree.js";

export const HEAD = "head";
export const UNLABELLED = "dep";

/** A function, and for some of its arguments what they must be. */
export interface Pattern {
  name: string;
  args: (Pattern | undefined)[];
  /** Whether it may lie anywhere down the chain of heads, as in the thesis, or must be the argument itself, as in gf-ud. */
  isOnSpine?: boolean;
}

/** A label for each argument, perhaps with features that ud2gf asks of its word: `head[Number=Sing]`. */
export interface AbstractRule {
  pattern: Pattern;
  labels: string[];
  features: string[][];
}

/** Labels words that a function adds of its own accord, such as a copula. With none of the first three, it takes any. */
export interface ConcreteRule {
  forms?: ReadonlySet<string>;
  lemma?: string;
  field?: string;
  /** Undefined for any function. */
  pattern?: Pattern;
  /** The words are those down the chain of heads from the argument with this label. Without it, they are the node's own. */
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
  /** It holds if the word has a dependent with this label, and all these features. */
  above?: string;
  features: string[];
}

export class Configuration {
  /** Where no rule says, gf-ud takes the first argument for the head, and `vd` the last. */
  isFirstHead = false;
  /** These two have each function's rules in the order in which they are tried; `*` is any function. */
  readonly abstractRules = new Map<string, AbstractRule[]>();
  readonly concreteRules = new Map<string, ConcreteRule[]>();
  readonly tags = new Map<string, string>();
  readonly words = new Map<string, Reading>();
  /** These three go by category and field number, as in `N 0`. */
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

  /** One for each argument. At most one is `head`. */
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
