/** A compiled GF grammar, as far as generating and linearizing need it. */

export interface AbstractFunction {
  name: string;
  /** The categories of the function's arguments. */
  args: string[];
  category: string;
  /** Whether the function binds variables or has a dependent type. Trees of such functions are not generated. */
  isHigherOrder: boolean;
  probability: number;
}

export const LITERAL_CATEGORIES = ["String", "Int", "Float"] as const;
export type LiteralCategory = (typeof LITERAL_CATEGORIES)[number];

export const CONTROLS = ["bind", "softBind", "nonExist", "softSpace", "capit", "allCapit"] as const;
export type Control = (typeof CONTROLS)[number];

export type Item =
  | { kind: "token"; text: string }
  | { kind: "field"; arg: number; field: number }
  /** Chooses an option by how the next token begins, as for "a" and "an". */
  | { kind: "pre"; usual: Item[]; options: { items: Item[]; prefixes: string[] }[] }
  | { kind: Control };

/** One way to linearize a function: a sequence for each field of its category. */
export interface Rule {
  name: string;
  fields: Item[][];
}

/** A concrete category is an abstract one with a value for each inherent feature, and is known by a number. */
export interface Production {
  rule: Rule;
  args: number[];
}

export interface Concrete {
  name: string;
  /**
   * Each category's productions, in GF's order, which decides among variants. A number is a coercion from that
   * category.
   */
  productions: Map<number, (Production | number)[]>;
  /** The rules that turn a string into a phrase of a category. `linrefs` turn a phrase into a string. */
  lindefs: Map<number, Rule>;
  linrefs: Map<number, Rule>;
  /** The names of each abstract category's fields, such as `s Sg Nom`. */
  fieldNames: Map<string, string[]>;
}

export interface Abstract {
  name: string;
  start: string;
  functions: Map<string, AbstractFunction>;
  /** Each category's functions. */
  categories: Map<string, AbstractFunction[]>;
}

export interface Pgf {
  abstract: Abstract;
  concretes: Concrete[];
}

export function isLiteralCategory(category: string): category is LiteralCategory {
  return LITERAL_CATEGORIES.includes(category as LiteralCategory);
}
