/** The classes of words, labels and features that the metrics are defined over. */
import { universalLabel, type Word } from "../../data/conll/sentence.js";
import {
  CONTENT_LABELS,
  FUNCTION_LABELS,
  setOf,
  UNIVERSAL_LABELS,
  UNIVERSAL_TAGS,
} from "../../data/conll/universal.js";

/** The universal features as of the CoNLL 2018 shared task. UD has added features since, but its scorer has not. */
const UNIVERSAL_FEATURES = setOf(`
  Abbr Animacy Aspect Case Definite Degree Evident Foreign Gender Mood NumType Number Person Polarity Polite
  Poss PronType Reflex Tense VerbForm Voice`);

export function isContentWord({ deprel }: Word): boolean {
  return CONTENT_LABELS.has(universalLabel(deprel));
}

export function isFunctionWord({ deprel }: Word): boolean {
  return FUNCTION_LABELS.has(universalLabel(deprel));
}

/** The functional labels of CNC, as Kohita et al. (2017) list them, and punctuation, which they never score. */
const CNC_LEFT_OUT = setOf("aux auxpass case cc cop det mark neg punct");

export function isNonFunctional({ deprel }: Word): boolean {
  return !CNC_LEFT_OUT.has(universalLabel(deprel));
}

/** Whether the word's label, without its subtype, is one of UD v2's. */
export function hasUniversalLabel(word: Word): boolean {
  return UNIVERSAL_LABELS.has(universalLabel(word.deprel));
}

/** Decides by the UD tag or label. For a word without a UD tag, its characters decide, as in the CoNLL-X shared task. */
export function isPunctuation({ form, upos, deprel }: Word): boolean {
  if (upos === "PUNCT" || universalLabel(deprel) === "punct") return true;
  // CONJ is UD v1's name for CCONJ.
  return !UNIVERSAL_TAGS.has(upos) && upos !== "CONJ" && /^\p{P}+$/u.test(form);
}

/** FEATS in a fixed order, without the language-specific ones. */
export function universalFeatures({ feats }: Word): string {
  return feats
    .split("|")
    .filter((feature) => UNIVERSAL_FEATURES.has(feature.split("=", 1)[0]))
    .sort()
    .join("|");
}
