/** A seeded stream of random trees. */
import { closest } from "fastest-levenshtein";
import { checkWholeNumber, InputError, UsageError } from "../../errors/errors.js";
import { Random } from "../../random/random.js";
import { Novelty } from "../../text/novelty.js";
import type { Abstract } from "../pgf/pgf.js";
import type { Probabilities } from "./probabilities.js";
import { Sampler } from "./sampler.js";
import { formatTree, type GfTree } from "./tree.js";

export interface GenerationOptions {
  /** How many trees; 1,000 by default. */
  n?: number;
  seed?: number;
  /** The grammar's start category by default. */
  category?: string;
  /** A leaf has depth 1. From 1 to 40 by default. */
  minDepth?: number;
  maxDepth?: number;
  /** No tree comes twice. It takes memory for each. */
  unique?: boolean;
}

export const GREATEST_DEPTH = 200;
/** After this many draws in a row that give nothing new, there is as good as nothing left. */
const MOST_MISSES = 20_000;

/** Gives what `use` makes of each tree. If that is undefined, another is drawn. */
export function* generate<Result>(
  abstract: Abstract,
  probabilities: Probabilities,
  options: GenerationOptions,
  use: (tree: GfTree) => Result | undefined,
): Generator<Result> {
  const {
    n = 1000,
    seed = 1,
    category = abstract.start,
    minDepth = 1,
    maxDepth = Math.max(40, minDepth),
    unique,
  } = options;
  checkWholeNumber("n", n, 0);
  checkWholeNumber("seed", seed, 0, 2 ** 32 - 1);
  checkWholeNumber("min-depth", minDepth, 1, GREATEST_DEPTH);
  checkWholeNumber("max-depth", maxDepth, minDepth, GREATEST_DEPTH);
  if (!abstract.categories.has(category))
    throw new UsageError(
      `${abstract.name} has no category ${category}; name one with --category, such as ${closest(category, [...abstract.categories.keys()])}`,
    );
  const sampler = new Sampler(abstract, probabilities, category, minDepth, maxDepth);
  const random = new Random(seed);
  const novelty = new Novelty();
  for (let [made, misses] = [0, 0]; made < n; ) {
    const tree = sampler.draw(random);
    const result = !unique || novelty.isNew(formatTree(tree)) ? use(tree) : undefined;
    if (result !== undefined) {
      [made, misses] = [made + 1, 0];
      yield result;
    } else if (++misses === MOST_MISSES) {
      const cause = unique
        ? "distinct trees that can be used; ask for fewer, or raise --max-depth"
        : "trees with words in every language; check the grammar and --category";
      throw new InputError(`the grammar gave only ${made} ${cause}`);
    }
  }
}
