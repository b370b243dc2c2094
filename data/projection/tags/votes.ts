/** What the links of a pair say about the tags of its target (Yarowsky and Ngai 2001). */
import { attributeOf } from "../../conll/attributes.js";
import { universalLabel, type Word } from "../../conll/sentence.js";
import { codeOf, type Directions } from "../alignment/links.js";

export const TAGS = "NOUN VERB ADJ ADV PROPN PRON DET ADP AUX CCONJ SCONJ PART NUM PUNCT SYM X INTJ".split(
  " ",
);

/** Word classes, beside UPOS, for words that other languages often translate as adjectives. */
const [COMPOUND, PARTICIPLE] = ["compound", "participle"];

const fitsOf = (fitting: Record<string, number>): Float64Array =>
  Float64Array.from(TAGS, (tag) => fitting[tag] ?? 0);

/** How well each of TAGS fits the translation of a word of each class. */
const FITS = new Map([
  ...TAGS.map((tag) => [tag, fitsOf({ [tag]: 1 })] as const),
  [COMPOUND, fitsOf({ NOUN: 1, ADJ: 0.3 })],
  [PARTICIPLE, fitsOf({ VERB: 1, ADJ: 0.6 })],
]);
/** English capitalizes months, and adjectives that come from names. */
const FITS_OF_LOWERED_NAME = fitsOf({ NOUN: 1, ADJ: 1 });
/** The weight of a vote through a link that only one direction has. */
const WEAK_LINK = 0.3;

export function wordClassOf({ upos, feats, deprel }: Word): string {
  const label = universalLabel(deprel);
  if (upos === "NOUN" && label === "compound") return COMPOUND;
  if (upos !== "VERB" || attributeOf(feats, "VerbForm") === "Fin") return upos;
  const isPast = attributeOf(feats, "VerbForm") === "Part" && attributeOf(feats, "Tense") !== "Pres";
  return isPast || label === "amod" || label === "acl" ? PARTICIPLE : upos;
}

export interface Vote {
  /** How well each of TAGS fits the source word, from 0 to 1. */
  fits: Float64Array;
  weight: number;
}

/** The vote for each target word, or undefined if it has no link to a tagged word. */
export function votesOf(
  classes: readonly string[],
  words: readonly Word[],
  { forward, reverse }: Directions,
): (Vote | undefined)[] {
  const confirmed = new Set(reverse.map(codeOf));
  const votes = new Array<Vote | undefined>(words.length).fill(undefined);
  for (const link of forward) {
    const [kind, { form }] = [classes[link[0]], words[link[1]]];
    const fits = kind === "PROPN" && /^\p{Ll}/u.test(form) ? FITS_OF_LOWERED_NAME : FITS.get(kind);
    if (fits) votes[link[1]] = { fits, weight: confirmed.has(codeOf(link)) ? 1 : WEAK_LINK };
  }
  return votes;
}
