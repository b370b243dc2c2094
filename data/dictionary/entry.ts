/** A bilingual dictionary as plain data, whatever format it came in. */
import type { Place } from "../conll/sentence.js";

/** A gloss or a definition. */
export interface Meaning {
  text: string;
  /** The code of its language, such as `en`, if the file says it. */
  lang?: string;
}

/** One sense of a headword. */
export interface Sense {
  /** The part of speech, in the dictionary's own terms, such as `n` or `Verbo`. */
  partOfSpeech?: string;
  /** Short translations, the main one first. */
  glosses: Meaning[];
  definitions: Meaning[];
}

/** A headword with its other forms and its senses. All text is in Unicode's composed form. */
export interface DictionaryEntry {
  /** The headword. An affix has a hyphen, and a clitic an equals sign, on the side of its stem. */
  headword: string;
  /** Other spellings, allomorphs, and the citation form. */
  variants: string[];
  /** The inflected forms that the dictionary lists, such as plurals. */
  inflections: string[];
  /** The senses. Each has a gloss or a definition. */
  senses: Sense[];
  /** The file and line at which the entry was read. */
  place: Place;
}

/** An entry as a reader finds it, which may have no senses but those of the entry that it is a variant of. */
export interface DraftEntry extends DictionaryEntry {
  /** The name by which other entries refer to this one, if it is not the headword. */
  id?: string;
  /** The name of the main entry. */
  variantOf?: string;
}

export function createEntry(headword: string, place: Place): DraftEntry {
  return { headword, variants: [], inflections: [], senses: [], place };
}

/** Splits a list of glosses or forms at its separators, except inside brackets. */
export function alternativesIn(text: string, separators = ";"): string[] {
  const parts = [""];
  let depth = 0;
  for (const character of text) {
    depth = Math.max(0, depth + Number("([".includes(character)) - Number(")]".includes(character)));
    if (depth === 0 && separators.includes(character)) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

export function meaningsIn(text: string, lang: string | undefined, separators = ";"): Meaning[] {
  // A question mark stands for a gloss that is not known yet.
  return alternativesIn(text, separators)
    .filter((text) => !/^(\?+|\*+)$/.test(text))
    .map((text) => (lang ? { text, lang } : { text }));
}
