/** A glossary is what a parser keeps of a dictionary: the gloss of each form. */
import { MAX_MEANINGS } from "../interlinear/word-gloss.js";
import type { DictionaryEntry } from "./entry.js";

/** For each form in lower case, the attributes that a glossed word would have in MISC, such as `Gloss=dog/hound?|Pos=n`. */
export type Glossary = ReadonlyMap<string, string>;

export const glossaryKey = (form: string): string => form.normalize().toLowerCase();

/** Removes remarks in brackets, and the characters that have a meaning in a gloss or in MISC. */
function plainMeaning(text: string): string {
  const plain = text.replace(/\([^)]*\)|\[[^\]]*\]/g, " ").replace(/[\s|/?]+/g, " ");
  // An English dictionary marks a verb with "to", which says nothing of the word's own function.
  return plain.trim().replace(/^to (?=\p{L})/u, "");
}

/** If there are too many meanings, the first is kept as the main one, and the shortest as the commonest. */
export function uncertainGloss(meanings: readonly string[]): string {
  const [first, ...others] = new Set(
    meanings
      .flatMap((text) => text.split(/[,;]/))
      .map(plainMeaning)
      .filter(Boolean),
  );
  const shortest = others.toSorted((a, b) => a.length - b.length).slice(0, MAX_MEANINGS - 1);
  return `Gloss=${[first, ...shortest].join("/")}?`;
}

/** The glosses may be in several languages. English is taken if the entry has it. */
function meaningsOf({ senses }: DictionaryEntry): string[] {
  return senses.flatMap(({ glosses, definitions }) => {
    const all = glosses.length > 0 ? glosses : definitions;
    const lang = all.some(({ lang }) => lang === "en") ? "en" : all[0].lang;
    return all.filter((meaning) => meaning.lang === lang).map(({ text }) => text);
  });
}

/**
 * Returns the word that carries a phrase's meaning, if all its others are much commoner in the dictionary's phrases.
 * Many dictionaries cite a verb with a particle, or a noun with an article.
 */
function mainWordOf(phrase: readonly string[], counts: ReadonlyMap<string, number>): string | undefined {
  const countOf = (word: string): number => counts.get(word) ?? 0;
  const [rarest, next] = phrase.toSorted((a, b) => countOf(a) - countOf(b));
  return countOf(next) >= Math.max(10, 3 * countOf(rarest)) ? rarest : undefined;
}

function entriesByForm(entries: readonly DictionaryEntry[]): Map<string, DictionaryEntry[]> {
  const cited = entries.flatMap((entry) =>
    [entry.headword, ...entry.variants, ...entry.inflections].map((form) => ({
      entry,
      words: glossaryKey(form)
        .replace(/[.!?]+$/, "")
        .split(/\s+/),
    })),
  );
  const counts = new Map<string, number>();
  for (const word of cited.flatMap(({ words }) => words)) counts.set(word, 1 + (counts.get(word) ?? 0));
  const byForm = new Map<string, DictionaryEntry[]>();
  // A word's own entries come first, so that they give its main meaning.
  for (const { entry, words } of cited.toSorted((a, b) => a.words.length - b.words.length)) {
    const form = words.length > 1 ? mainWordOf(words, counts) : words[0];
    if (form) byForm.set(form, [...(byForm.get(form) ?? []).slice(0, 50), entry]);
  }
  return byForm;
}

export function glossaryOf(entries: readonly DictionaryEntry[]): Glossary {
  const glossary = new Map<string, string>();
  for (const [form, own] of entriesByForm(entries)) {
    const gloss = uncertainGloss(own.flatMap(meaningsOf));
    if (gloss === "Gloss=?") continue;
    const [partOfSpeech, other] = new Set(
      own.flatMap(({ senses }) => senses.map((sense) => sense.partOfSpeech)),
    );
    glossary.set(form, partOfSpeech && !other ? `${gloss}|Pos=${plainMeaning(partOfSpeech)}` : gloss);
  }
  return glossary;
}

/** Joins glossaries. Where several have a form, the first one wins. */
export function joinGlossaries(...glossaries: Glossary[]): Glossary {
  return new Map(glossaries.toReversed().flatMap((glossary) => [...glossary]));
}
