/** Drops the sentences that a bootstrapped treebank is better off without. */
import { attributeOf } from "../conll/attributes.js";
import { type Sentence, universalLabel } from "../conll/sentence.js";
import { InputError, UsageError } from "../errors/errors.js";
import { Novelty } from "../text/novelty.js";
import { headsOf } from "../tree/heads.js";
import { nonProjectiveArcs } from "../tree/projectivity.js";

export interface FilterOptions {
  /** The greatest share of a sentence's arcs, in percent, that may be non-projective, and that may have the label `dep`. */
  maxNonProjective?: number;
  maxDep?: number;
  /** In words. */
  minLength?: number;
  maxLength?: number;
  /** The least mean of the words' `Confidence`, from 0 to 1. */
  minConfidence?: number;
  /** Keeps only the first of the sentences that have the same words. */
  unique?: boolean;
}

const LIMITS = {
  maxNonProjective: 100,
  maxDep: 100,
  minLength: Infinity,
  maxLength: Infinity,
  minConfidence: 1,
};

function meanConfidence({ words, place = { file: "input" } }: Sentence): number {
  const mean =
    words.reduce((sum, { misc }) => sum + Number(attributeOf(misc, "Confidence")), 0) / (words.length || 1);
  if (Number.isNaN(mean))
    throw InputError.at(place, "a word has no Confidence in MISC; parse with --confidence first");
  return mean;
}

/** The function says whether to keep a sentence. */
export function createFilter(options: FilterOptions = {}): (sentence: Sentence) => boolean {
  for (const [name, most] of Object.entries(LIMITS)) {
    const value = options[name as keyof typeof LIMITS] ?? 0;
    if (!(value >= 0 && value <= most))
      throw new UsageError(`${name} is ${value}; give a number from 0 to ${most}`);
  }
  const {
    maxNonProjective = 100,
    maxDep = 100,
    minLength = 0,
    maxLength = Infinity,
    minConfidence,
    unique,
  } = options;
  if (minLength > maxLength)
    throw new UsageError("the least length is above the greatest, so no sentence would be kept");
  const novelty = new Novelty();
  return (sentence) => {
    const { words } = sentence;
    const isWithin = (count: number, percent: number): boolean => 100 * count <= percent * words.length;
    return (
      words.length >= minLength &&
      words.length <= maxLength &&
      isWithin(words.filter(({ deprel }) => universalLabel(deprel) === "dep").length, maxDep) &&
      (maxNonProjective === 100 || isWithin(nonProjectiveArcs(headsOf(sentence)).length, maxNonProjective)) &&
      (minConfidence === undefined || meanConfidence(sentence) >= minConfidence) &&
      (!unique ||
        novelty.isNew(
          words
            .map(({ form }) => form)
            .join("\t")
            .normalize(),
        ))
    );
  };
}
