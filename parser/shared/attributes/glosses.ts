/** What a word means, by its gloss or by a dictionary. */
import type { WordGloss } from "../../../data/interlinear/word-gloss.js";
import { attribute } from "../instance/attribute.js";

/** Each word's gloss, if it has one. It is not set on a sentence without any. */
export const GLOSSES = attribute.word<WordGloss | undefined>("stemma:glosses");

/**
 * The mean of the encoder's standardized vectors of a word's meanings. Each meaning is encoded alone, since in a
 * sentence of glosses the encoder would expect the word order of the glosses' own language.
 */
export const MEANING_VECTORS = attribute.word<Int8Array | undefined>("stemma:meaning-vectors", {
  isLarge: true,
});
