/**
 * Draws trees from a probability model, given that their depth lies within bounds. Each choice is weighted by the chance
 * that it can be completed within them, so no tree is ever thrown away, however recursive the grammar. A leaf has depth 1.
 */

import { UsageError } from "../../errors/errors.js";
import { flag, msg } from "../../errors/message.js";
import type { Random } from "../../random/random.js";
import { type Abstract, isLiteralCategory, type LiteralCategory } from "../pgf/pgf.js";
import type { Probabilities } from "./probabilities.js";
import type { GfTree } from "./tree.js";

const LITERALS: Record<LiteralCategory, (random: Random) => string> = {
  String: (random) => ["Ann", "Bo", "Kim", "Max"][Math.floor(4 * random.fraction())],
  Int: (random) => String(Math.floor(1000 ** random.fraction())),
  Float: (random) => (1 + 99 * random.fraction()).toFixed(1),
};

/** The set of trees of one category within a range of depths. */
interface Choice {
  category: string;
  /** The total probability of these trees. */
  mass: number;
  /** `upTo` is the cumulative probability of an option and all before it. */
  options: { name: string; args: Choice[]; upTo: number }[];
}

const NOTHING: Choice = { category: "", mass: 0, options: [] };

export class Sampler {
  private readonly abstract: Abstract;
  private readonly probabilities: Probabilities;
  private readonly choices = new Map<string, Choice>();
  private readonly start: Choice;

  constructor(
    abstract: Abstract,
    probabilities: Probabilities,
    category: string,
    least: number,
    most: number,
  ) {
    this.abstract = abstract;
    this.probabilities = probabilities;
    this.start = this.choiceOf(category, least, most);
    if (this.start.mass > 0) return;
    throw new UsageError(
      msg`no tree of the category ${category} has a depth from ${least} to ${most} and a probability above 0; widen ${flag("minDepth")} and ${flag("maxDepth")}, or check the probabilities`,
    );
  }

  private choiceOf(category: string, from: number, most: number): Choice {
    const least = Math.max(1, from);
    if (most < least) return NOTHING;
    if (isLiteralCategory(category)) return { category, mass: Number(least === 1), options: [] };
    const functions = this.abstract.categories.get(category) ?? [];
    // A large lexicon is tabulated once, and not for every depth.
    const isLexical = functions.every(({ args }) => args.length === 0);
    const key = `${category} ${least} ${isLexical || most}`;
    const known = this.choices.get(key);
    if (known) return known;
    const choice: Choice = { category, mass: 0, options: [] };
    for (const { name, args: categories, isHigherOrder } of functions) {
      const probability = isHigherOrder ? 0 : (this.probabilities.get(name) ?? 0);
      for (const args of probability > 0 ? this.divide(categories, least, most) : []) {
        const mass = args.reduce((product, arg) => product * arg.mass, probability);
        choice.mass += mass;
        if (mass > 0) choice.options.push({ name, args, upTo: choice.mass });
      }
    }
    this.choices.set(key, choice);
    return choice;
  }

  /** Splits the trees that are deep enough into disjoint cases, by which argument is the first to be deep enough. */
  private divide(categories: readonly string[], least: number, most: number): Choice[][] {
    const free = (category: string): Choice => this.choiceOf(category, 1, most - 1);
    if (least === 1) return [categories.map(free)];
    return categories.map((_, deep) =>
      categories.map((category, i) => {
        if (i === deep) return this.choiceOf(category, least - 1, most - 1);
        return i < deep ? this.choiceOf(category, 1, least - 2) : free(category);
      }),
    );
  }

  draw(random: Random, { category, mass, options } = this.start): GfTree {
    if (options.length === 0 && isLiteralCategory(category))
      return { name: LITERALS[category](random), args: [], literal: category };
    const point = random.fraction() * mass;
    let [low, high] = [0, options.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (options[middle].upTo > point) high = middle;
      else low = middle + 1;
    }
    const { name, args } = options[low];
    return { name, args: args.map((arg) => this.draw(random, arg)) };
  }
}
