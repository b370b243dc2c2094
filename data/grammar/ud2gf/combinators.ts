/** The functions that ud2gf may apply to a word and its dependents: the grammar's own, and helper functions. */
import { InputError } from "../../errors/errors.js";
import { validLabel } from "../gf2ud/universal.js";
import { type AbstractRule, type Configuration, HEAD, type HelperFunction } from "../labels/configuration.js";
import type { Abstract } from "../pgf/pgf.js";
import type { Probabilities } from "../trees/probabilities.js";
import { type GfTree, nodesOf } from "../trees/tree.js";

export interface Slot {
  category: string;
  label: string;
  features: string[];
  /** The grammar's function that takes this argument, and the argument's position. Not set for a helper category. */
  owner?: [name: string, place: number];
}

export interface Combinator {
  category: string;
  slots: Slot[];
  /** The place of the head among the slots. */
  head: number;
  /** The grammar's functions that the combinator adds to the tree. `score` is their log probability. */
  functions: { name: string; category: string }[];
  score: number;
  /** Whether the result has the same category as its head. */
  isEndocentric: boolean;
  build(args: GfTree[]): GfTree;
}

/** The floor for probabilities, since real text may need a function that the grammar never generates. */
const LEAST_PROBABILITY = 1e-6;

export function scoreOf(name: string, probabilities: Probabilities): number {
  return Math.log(Math.max(LEAST_PROBABILITY, probabilities.get(name) ?? 0));
}

export function collectCombinators(
  abstract: Abstract,
  configuration: Configuration,
  probabilities: Probabilities,
): Combinator[] {
  const helpers = new Map(configuration.helperFunctions.map((helper) => [helper.pattern.name, helper]));

  function expand({ name, args }: GfTree, bound: Map<string, GfTree>, within: string[]): GfTree {
    const expanded = args.map((arg) => expand(arg, bound, within));
    const helper = helpers.get(name);
    if (bound.has(name) || !helper) return bound.get(name) ?? { name, args: expanded };
    if (within.includes(name))
      throw new InputError(`the helper function ${name} is defined in terms of itself`);
    return expand(
      helper.expansion,
      new Map(helper.parameters.map((parameter, i) => [parameter, expanded[i]])),
      [...within, name],
    );
  }

  /** Checks a helper's definition, which may use a function of another grammar, or use one wrongly. */
  function isWellTyped(tree: GfTree, category: string, holes: GfTree[], args: readonly string[]): boolean {
    // Helper categories are not checked, as they may stand for a real category with a word added.
    if (holes.includes(tree))
      return (
        [args[holes.indexOf(tree)], category].some((name) => !abstract.categories.has(name)) ||
        args[holes.indexOf(tree)] === category
      );
    const fun = abstract.functions.get(tree.name);
    return (
      fun !== undefined &&
      (fun.category === category || !abstract.categories.has(category)) &&
      fun.args.length === tree.args.length &&
      tree.args.every((arg, i) => isWellTyped(arg, fun.args[i], holes, args))
    );
  }

  function combinator(
    rule: AbstractRule,
    { args, category }: Pick<HelperFunction, "args" | "category">,
  ): Combinator[] {
    const build = (trees: GfTree[]): GfTree => {
      const helper = helpers.get(rule.pattern.name);
      if (!helper) return { name: rule.pattern.name, args: trees };
      return expand(helper.expansion, new Map(helper.parameters.map((name, i) => [name, trees[i]])), [
        rule.pattern.name,
      ]);
    };
    const head = rule.labels.indexOf(HEAD);
    const holes = args.map((): GfTree => ({ name: "", args: [] }));
    if (head < 0 || rule.labels.length !== args.length || !isWellTyped(build(holes), category, holes, args))
      return [];
    const nodes = [...nodesOf(build(holes))].filter((node) => !holes.includes(node));
    const slots = args.map((slotCategory, i): Slot => {
      const parent = nodes.find((node) => node.args.includes(holes[i]));
      return {
        category: slotCategory,
        label: validLabel(rule.labels[i]),
        features: rule.features[i],
        owner: parent && [parent.name, parent.args.indexOf(holes[i])],
      };
    });
    const functions = nodes.map(({ name }) => ({
      name,
      category: abstract.functions.get(name)?.category ?? "",
    }));
    const score = functions.reduce((sum, { name }) => sum + scoreOf(name, probabilities), 0);
    return [{ category, slots, head, functions, score, isEndocentric: args[head] === category, build }];
  }

  const own = [...abstract.functions.values()].flatMap((fun) => {
    const { name, args } = fun;
    if (args.length === 0 || fun.isHigherOrder || configuration.disabled.has(name)) return [];
    const plain = { pattern: { name, args: [] }, labels: [HEAD], features: [[]] };
    const listed = configuration.abstractRules.get(name) ?? [plain];
    // The first local rule hides all after it.
    const local = listed.findIndex(({ pattern }) => !pattern.args.some(Boolean));
    const rules = [
      ...listed.slice(0, local < 0 ? undefined : local + 1),
      ...configuration.alternativeRules.filter(({ pattern }) => pattern.name === name),
    ];
    return [
      ...new Map(rules.map((rule) => [JSON.stringify([rule.labels, rule.features]), rule])).values(),
    ].flatMap((rule) => combinator(rule, fun));
  });
  return [...own, ...[...helpers.values()].flatMap((helper) => combinator(helper, helper))];
}
