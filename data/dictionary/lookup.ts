/** Finds a word in a glossary, even if it is inflected, or spelt in another way. */
import { attributeOf, setAttribute } from "../conll/attributes.js";
import { memoized } from "../text/memoized.js";
import { type Glossary, glossaryKey } from "./glossary.js";

/** The letters of phonetic alphabets, with the plain ones that other spellings of the same language have. */
const PLAIN_LETTERS: Record<string, string> = {
  ɛ: "e",
  ə: "e",
  ɔ: "o",
  ɨ: "i",
  ɩ: "i",
  ʉ: "u",
  ʊ: "u",
  ɲ: "ny",
  ŋ: "ng",
  ɓ: "b",
  ɗ: "d",
  ƙ: "k",
  ʃ: "sh",
};
/** A stem has at least this many letters. */
const MIN_STEM = 3;
/** A stem that does not begin the word, or that is only part of a headword, must be this long. */
const MIN_DOUBTFUL_STEM = 4;
/** A headword may lose this many letters at one end, since it may have an affix of its own, or a mutation. */
const MAX_DROPPED = 2;
/** A longer form is no word, and would be slow to search. */
const MAX_FORM = 40;

/** Returns a form without tones, accents, apostrophes and hyphens. The vowel signs of Indic scripts stay. */
function looseKey(key: string): string {
  return key
    .normalize("NFD")
    .replace(/[\u0300-\u036f'’ʼ‘`ʻʔ=-]/g, "")
    .replace(/[^\0-\x7f]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
}

/** A part of a headword, with the number of letters that it lacks. */
interface Stem {
  misc: string;
  dropped: number;
}

function stemsOf(glossary: Glossary): Map<string, Stem> {
  const stems = new Map<string, Stem>();
  for (const [form, misc] of glossary) {
    // An affix's entry would be taken for the stem of any word that has it.
    if (/^[-=].*[^-=]$/.test(form)) continue;
    const key = looseKey(form);
    for (let dropped = 0; dropped <= MAX_DROPPED; dropped++) {
      if (dropped > 0 && key.length - dropped < MIN_DOUBTFUL_STEM) break;
      for (const stem of [key.slice(0, key.length - dropped), key.slice(dropped)])
        if (dropped < (stems.get(stem)?.dropped ?? Infinity)) stems.set(stem, { misc, dropped });
    }
  }
  return stems;
}

/** Returns the entry of the longest stem in the form. A stem at the start is preferred, since most affixes are suffixes. */
function findStem(key: string, stems: ReadonlyMap<string, Stem>): string | undefined {
  let best: { misc?: string; score: number } = { score: 0 };
  for (let start = 0; start < key.length; start++) {
    const least = Math.max(start === 0 ? MIN_STEM : MIN_DOUBTFUL_STEM, Math.ceil(key.length / 3));
    for (let end = start + least; end <= key.length; end++) {
      const stem = stems.get(key.slice(start, end));
      const score = stem ? end - start - stem.dropped / 2 - Number(start > 0) * 0.75 : 0;
      if (score > best.score) best = { misc: stem?.misc, score };
    }
  }
  return best.misc;
}

/** Returns the attributes of a form's gloss, or the empty string. A gloss that is only a stem's ends in `-?`. */
export type GlossLookup = (form: string) => string;

export function glossLookup(glossary: Glossary): GlossLookup {
  const stems = stemsOf(glossary);
  return memoized((form) => {
    const key = glossaryKey(form);
    const exact = glossary.get(key);
    if (exact !== undefined || key.length > MAX_FORM) return exact ?? "";
    const loose = looseKey(key);
    const respelt = loose === "" ? undefined : stems.get(loose);
    if (respelt?.dropped === 0) return respelt.misc;
    const misc = findStem(loose, stems);
    return misc ? setAttribute(misc, "Gloss", `${attributeOf(misc, "Gloss")}-?`) : "";
  });
}
