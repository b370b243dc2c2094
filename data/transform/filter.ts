/** Drops unwanted sentences from a bootstrapped treebank. */

import { isAccepted } from "../annotation/status.js";
import { attributeOf } from "../conll/attributes.js";
import { type Sentence, universalLabel } from "../conll/sentence.js";
import { InputError, UsageError } from "../errors/errors.js";
import { flag, msg } from "../errors/message.js";
import { type Options, option } from "../options/option.js";
import { resolveOptions } from "../options/values.js";
import { SeenSet } from "../text/seen-set.js";
import { headsOf } from "../tree/heads.js";
import { nonProjectiveArcs } from "../tree/projectivity.js";

const PERCENT = { max: 100, default: 100, placeholder: "percent" };

/** The filters that need only the tree, and no confidence. */
export const TREE_FILTER_OPTIONS = {
  maxNonProjective: option.number("drop sentences with a higher percentage of non-projective arcs", PERCENT),
  maxDep: option.number("drop sentences with a higher percentage of arcs labelled dep", PERCENT),
  minLength: option.number("drop sentences with fewer words", { default: 0, placeholder: "words" }),
  maxLength: option.number("drop sentences with more words", {
    default: Infinity,
    defaultText: "any",
    placeholder: "words",
  }),
  unique: option.boolean("drop duplicate sentences"),
};

export const FILTER_OPTIONS = {
  ...TREE_FILTER_OPTIONS,
  accepted: option.boolean("keep only the trees that a person accepted in `stemma annotate`"),
  minConfidence: option.number("drop sentences whose mean Confidence in MISC is lower; from 0 to 1", {
    max: 1,
  }),
};

/** The options of `createFilter`. */
export type FilterOptions = Options<typeof FILTER_OPTIONS>;

function meanConfidence({ words, place = { file: "input" } }: Sentence): number {
  const mean =
    words.reduce((sum, { misc }) => sum + Number(attributeOf(misc, "Confidence")), 0) / (words.length || 1);
  if (Number.isNaN(mean))
    throw InputError.at(place, msg`a word has no Confidence in MISC; parse with ${flag("confidence")} first`);
  return mean;
}

/** Returns a function that says whether to keep a sentence. */
export function createFilter(options: FilterOptions = {}): (sentence: Sentence) => boolean {
  const { maxNonProjective, maxDep, minLength, maxLength, minConfidence, unique, accepted } = resolveOptions(
    FILTER_OPTIONS,
    options,
  );
  if (minLength > maxLength)
    throw new UsageError("the minimum length is above the maximum, so no sentence would be kept");
  const seen = new SeenSet();
  return (sentence) => {
    const { words } = sentence;
    const isWithin = (count: number, percent: number): boolean => 100 * count <= percent * words.length;
    return (
      (!accepted || isAccepted(sentence)) &&
      words.length >= minLength &&
      words.length <= maxLength &&
      isWithin(words.filter(({ deprel }) => universalLabel(deprel) === "dep").length, maxDep) &&
      (maxNonProjective === 100 || isWithin(nonProjectiveArcs(headsOf(sentence)).length, maxNonProjective)) &&
      (minConfidence === undefined || meanConfidence(sentence) >= minConfidence) &&
      (!unique ||
        seen.isNew(
          words
            .map(({ form }) => form)
            .join("\t")
            .normalize(),
        ))
    );
  };
}
