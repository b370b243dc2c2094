/** Limits FEATS to what a network that learnt from other languages can know of this one. */
import { itemsOf } from "../../../data/conll/attributes.js";
import { BLANK } from "../../../data/conll/sentence.js";
import { featureName } from "../../../features/words/properties.js";
import { logSoftmax } from "../../../models/neural/softmax.js";
import type { Tag } from "../../shared/tags/tags.js";

/**
 * These were chosen on samples of some 40 languages that `multi` does not know. The features of other words, and of
 * nouns whose case is in doubt, made UFeats worse than an empty FEATS in several of them.
 */
const RELIABLE_UPOS = "NOUN";
const RELIABLE_NAMES = ["case", "gender", "number"];
const LEAST_PROBABILITY = 0.95;

const joinFeatures = (features: readonly string[]): string => features.join("|") || BLANK;

/** Keeps the features with these names, which are in lower case. */
export function featuresNamed(feats: string, names: readonly string[]): string {
  return joinFeatures(itemsOf(feats).filter((feature) => names.includes(featureName(feature))));
}

/** Returns the FEATS of a word in an unknown language. `scoresOf` gives the word's scores of all `tags`. */
export function reliableFeatures(
  { upos, feats }: Tag,
  tags: readonly Tag[],
  scoresOf: () => Float32Array,
): string {
  const hasCase = (some: string): boolean => featuresNamed(some, ["case"]) !== BLANK;
  if (upos !== RELIABLE_UPOS || !hasCase(feats)) return BLANK;
  const scores = scoresOf().slice();
  logSoftmax(scores);
  const probabilityOf = (feature: string): number =>
    tags.reduce(
      (sum, tag, i) => sum + (tag.upos === upos && tag.feats.includes(feature) ? Math.exp(scores[i]) : 0),
      0,
    );
  const candidates = itemsOf(featuresNamed(feats, RELIABLE_NAMES));
  const sure = joinFeatures(candidates.filter((feature) => probabilityOf(feature) >= LEAST_PROBABILITY));
  return hasCase(sure) ? sure : BLANK;
}
