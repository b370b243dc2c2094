/**
 * Chooses a rule for each node of a tree, so that their inherent features agree. Like GF, it takes the first choice
 * that works.
 */
import type { Abstract, Concrete, Production, Rule } from "./pgf/pgf.js";
import { formatName, type GfTree, OPEN } from "./trees/tree.js";

export interface Derivation {
  tree: GfTree;
  category: string;
  rule: Rule;
  /** The arguments' derivations. A function without a linearization has one string here instead. */
  args: Derivation[];
  isMissing?: true;
}

const LITERAL_NUMBERS = { String: -1, Int: -2, Float: -3 };

function textOf(tree: GfTree, category: string, text: string): Derivation {
  return { tree, category, rule: { name: tree.name, fields: [[{ kind: "token", text }]] }, args: [] };
}

/** Drops the productions that need a category which has no production. Negative categories are literals and variables. */
function liveProductions({ productions }: Concrete): Concrete["productions"] {
  const live = new Set<number>();
  const isLive = (category: number): boolean => category < 0 || live.has(category);
  const isUsable = (production: Production | number): boolean =>
    typeof production === "number" ? isLive(production) : production.args.every(isLive);
  for (let known = -1; known < live.size; ) {
    known = live.size;
    for (const [category, list] of productions)
      if (!live.has(category) && list.some(isUsable)) live.add(category);
  }
  return new Map([...productions].map(([category, list]) => [category, list.filter(isUsable)]));
}

type Memo = Map<GfTree, Map<number, Derivation | undefined>>;

export class Deriver {
  private readonly abstract: Abstract;
  private readonly lindefs: Concrete["lindefs"];
  /** For each function, its productions by the concrete category that they make, coercions included. */
  private readonly byFunction = new Map<string, Map<number, Production[]>>();
  private readonly coercions = new Map<number, number[]>();

  constructor(abstract: Abstract, concrete: Concrete) {
    this.abstract = abstract;
    this.lindefs = concrete.lindefs;
    const productions = liveProductions(concrete);
    for (const [category, list] of productions) {
      this.coercions.set(
        category,
        list.filter((production) => typeof production === "number"),
      );
      const reached = new Set([category]);
      for (const source of reached) {
        for (const production of productions.get(source) ?? []) {
          if (typeof production === "number") reached.add(production);
          else this.index(category, production);
        }
      }
    }
  }

  private index(category: number, production: Production): void {
    const { name } = production.rule;
    const byCategory = this.byFunction.get(name) ?? new Map<number, Production[]>();
    this.byFunction.set(name, byCategory);
    byCategory.get(category)?.push(production) ?? byCategory.set(category, [production]);
  }

  hasLinearization(name: string): boolean {
    return this.byFunction.has(name);
  }

  /** Returns the derivation, and the concrete category that it has. */
  derive(tree: GfTree): [Derivation, number] | undefined {
    if (tree.literal) return [textOf(tree, tree.literal, tree.name), LITERAL_NUMBERS[tree.literal]];
    const memo: Memo = new Map();
    for (const wanted of this.byFunction.get(tree.name)?.keys() ?? []) {
      const derivation = this.deriveAs(
        tree,
        this.abstract.functions.get(tree.name)?.category ?? "",
        wanted,
        memo,
      );
      if (derivation) return [derivation, wanted];
    }
    return undefined;
  }

  private deriveAs(tree: GfTree, category: string, wanted: number, memo: Memo): Derivation | undefined {
    if (tree.literal) return textOf(tree, category, tree.name);
    const byCategory = this.byFunction.get(tree.name);
    if (!byCategory) return this.standIn(tree, category, wanted);
    const productions = byCategory.get(wanted);
    if (!productions) return undefined;
    if (tree.args.length === 0) return { tree, category, rule: productions[0].rule, args: [] };
    // Subtrees are independent once their categories are fixed, so each result is cached.
    const known = memo.get(tree) ?? new Map<number, Derivation | undefined>();
    memo.set(tree, known);
    if (!known.has(wanted)) known.set(wanted, this.firstThatFits(tree, category, productions, memo));
    return known.get(wanted);
  }

  private firstThatFits(
    tree: GfTree,
    category: string,
    productions: Production[],
    memo: Memo,
  ): Derivation | undefined {
    const categories = this.abstract.functions.get(tree.name)?.args ?? [];
    for (const { rule, args: wanted } of productions) {
      const args: Derivation[] = [];
      for (let i = 0; i < wanted.length; i++) {
        const arg = this.deriveAs(tree.args[i], categories[i], wanted[i], memo);
        if (!arg) break;
        args.push(arg);
      }
      if (args.length === wanted.length) return { tree, category, rule, args };
    }
    return undefined;
  }

  private standIn(tree: GfTree, category: string, wanted: number): Derivation | undefined {
    const text = tree.name === OPEN ? OPEN : `[${formatName(tree.name)}]`;
    if (wanted < 0) return textOf(tree, category, text);
    const rule = [wanted, ...(this.coercions.get(wanted) ?? [])]
      .map((number) => this.lindefs.get(number))
      .find(Boolean);
    return rule && { tree, category, rule, args: [textOf(tree, "_", text)], isMissing: true };
  }
}
