/** Rewrite rules, as plain data. Words are known by their names in the rule. */

/** A test that holds if the value is among `values` or matches one of `patterns`. `isNegated` reverses it. */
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
  /** The names of the clause's words, in the order of their first mention. */
  words: string[];
  constraints: Constraint[];
}

export type Command =
  | { kind: "set"; word: string; attribute: string; value: string | { word: string; attribute: string } }
  | { kind: "attach"; word: string; head: string; label?: string }
  | { kind: "swap"; word: string; label?: string }
  | { kind: "shift"; word: string; head: string; labels?: ValueTest };

/** A pattern, with the clauses that veto a match. */
export interface Query {
  pattern: Clause;
  negatives: Clause[];
}

export interface Rule extends Query {
  name: string;
  commands: Command[];
}

/**
 * Picks the first child that fits, from one end of a phrase. `before` instead limits the later choices to the children
 * before the one that fits.
 */
export interface HeadChoice {
  from: "left" | "right" | "before";
  test: ValueTest;
}

export const TAG_SET_PARTS = ["tags", "categories", "labels"] as const;
export type TagSetPart = (typeof TAG_SET_PARTS)[number];

export interface RuleSet {
  rules: Rule[];
  /** The head table, keyed by category. The key `*` covers all other categories. */
  heads: Map<string, HeadChoice[]>;
  /** The tags, categories and labels that the rules were written for, if they declare them. */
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
