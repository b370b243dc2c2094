/** Rewrite rules, as plain data. Words are known by their names in the rule. */

/** Holds if the value is among `values` or fits one of `patterns`, unless it is negated. */
export interface ValueTest {
  values: Set<string>;
  patterns: RegExp[];
  isNegated: boolean;
}

export type Constraint =
  | { kind: "value"; words: [string]; attribute: string; test: ValueTest }
  | { kind: "agree"; words: [string, string]; attributes: [string, string]; isNegated: boolean }
  /** `adjacent` and `precedes` have the earlier word first; `governs` and `dominates` the higher. */
  | { kind: "governs" | "dominates" | "adjacent" | "precedes"; words: [string, string] }
  | { kind: "near"; words: [string, string]; most: number };

export interface Clause {
  /** In the order of their first mention. */
  words: string[];
  constraints: Constraint[];
}

export type Command =
  | { kind: "set"; word: string; attribute: string; value: string | { word: string; attribute: string } }
  | { kind: "attach"; word: string; head: string; label?: string }
  | { kind: "swap"; word: string; label?: string }
  | { kind: "shift"; word: string; head: string; labels?: ValueTest };

export interface Rule {
  name: string;
  pattern: Clause;
  negatives: Clause[];
  commands: Command[];
}

/** From one end of a phrase, the first child that fits. `before` instead limits the rest to the children before such a one. */
export interface HeadChoice {
  from: "left" | "right" | "before";
  test: ValueTest;
}

export const TAG_SET_PARTS = ["tags", "categories", "labels"] as const;
export type TagSetPart = (typeof TAG_SET_PARTS)[number];

export interface RuleSet {
  rules: Rule[];
  /** By category; `*` is any other. */
  heads: Map<string, HeadChoice[]>;
  /** What the rules were written for, as far as they say. */
  tagSet: Partial<Record<TagSetPart, ValueTest>>;
}

export function emptyRuleSet(): RuleSet {
  return { rules: [], heads: new Map(), tagSet: {} };
}

export function passes({ values, patterns, isNegated }: ValueTest, value: string): boolean {
  return (
    (values.has(value) || (patterns.length > 0 && patterns.some((pattern) => pattern.test(value)))) !==
    isNegated
  );
}
