/** A seeded stream of random trees. */

import { closest } from "fastest-levenshtein";
import { checkWholeNumber, InputError, UsageError } from "../../errors/errors.js";
import { flag, msg } from "../../errors/message.js";
import { type Options, option } from "../../options/option.js";
import { resolveOptions } from "../../options/values.js";
import { Random } from "../../random/random.js";
import { SeenSet } from "../../text/seen-set.js";
import type { Abstract } from "../pgf/pgf.js";
import type { Probabilities } from "./probabilities.js";
import { Sampler } from "./sampler.js";
import { formatTree, type GfTree } from "./tree.js";

const DEFAULT_MAX_DEPTH = 40;
const DEPTH_LIMIT = 200;

export const GENERATION_OPTIONS = {
  n: option.integer("the number of trees", { min: 0, default: 1000, placeholder: "trees" }),
  seed: option.integer("the random seed", { min: 0, max: 2 ** 32 - 1, default: 1 }),
  category: option.text("the category of the trees", {
    defaultText: "the grammar's start category",
    placeholder: "name",
  }),
  minDepth: option.integer("the minimum depth of a tree; a leaf has depth 1", {
    max: DEPTH_LIMIT,
    default: 1,
  }),
  maxDepth: option.integer("the maximum depth of a tree", {
    max: DEPTH_LIMIT,
    defaultText: `${DEFAULT_MAX_DEPTH}`,
  }),
  unique: option.boolean("generate no tree twice; memory then grows with the number of trees"),
};

/** The options of `Grammar.generate`. */
export type GenerationOptions = Options<typeof GENERATION_OPTIONS>;

/** Generation gives up after this many draws in a row that yield no new tree. */
const MOST_MISSES = 20_000;

/** Yields the result of `use` for each tree. If that is undefined, another tree is drawn. */
export function* generate<Result>(
  abstract: Abstract,
  probabilities: Probabilities,
  options: GenerationOptions,
  use: (tree: GfTree) => Result | undefined,
): Generator<Result> {
  const { n, seed, minDepth, unique } = resolveOptions(GENERATION_OPTIONS, options);
  const { category = abstract.start, maxDepth = Math.max(DEFAULT_MAX_DEPTH, minDepth) } = options;
  checkWholeNumber("maxDepth", maxDepth, minDepth, DEPTH_LIMIT);
  if (!abstract.categories.has(category))
    throw new UsageError(
      msg`${abstract.name} has no category ${category}; name one with ${flag("category")}, such as ${closest(category, [...abstract.categories.keys()])}`,
    );
  const sampler = new Sampler(abstract, probabilities, category, minDepth, maxDepth);
  const random = new Random(seed);
  const seen = new SeenSet();
  for (let [made, misses] = [0, 0]; made < n; ) {
    const tree = sampler.draw(random);
    const result = !unique || seen.isNew(formatTree(tree)) ? use(tree) : undefined;
    if (result !== undefined) {
      [made, misses] = [made + 1, 0];
      yield result;
    } else if (++misses === MOST_MISSES) {
      const cause = unique
        ? msg`distinct trees that can be used; ask for fewer, or raise ${flag("maxDepth")}`
        : msg`trees with words in every language; check the grammar and ${flag("category")}`;
      throw new InputError(msg`the grammar gave only ${made} ${cause}`);
    }
  }
}
