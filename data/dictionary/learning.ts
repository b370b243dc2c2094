/** Learns glossaries from glossed text, and from the links of a translation. */
import { attributeOf } from "../conll/attributes.js";
import { BLANK, type Sentence, type Word } from "../conll/sentence.js";
import { readGloss } from "../interlinear/word-gloss.js";
import { type Glossary, glossaryKey, uncertainGloss } from "./glossary.js";

/** A gloss is sure if the form has it this often, as a share of its glosses. */
const SURE_SHARE = 0.75;
/** Another meaning counts if it is at least this share as common as the main one. */
const LEAST_OTHER_SHARE = 0.3;
/** A form is left out if fewer of its occurrences have a link, since the source language then has no word for it. */
const LEAST_LINKED_SHARE = 0.2;
/** A part of speech is noted if this share of a form's links, and at least two, agree on it. */
const PART_OF_SPEECH_SHARE = 0.6;

class Counts {
  total = 0;
  private readonly counts = new Map<string, number>();

  add(value: string): void {
    this.counts.set(value, 1 + (this.counts.get(value) ?? 0));
    this.total++;
  }

  /** Returns the values with their counts, the commonest first. */
  ranked(): [value: string, count: number][] {
    return [...this.counts].sort(([, a], [, b]) => b - a);
  }

  common(): string[] {
    const ranked = this.ranked();
    return ranked.filter(([, count]) => count >= LEAST_OTHER_SHARE * ranked[0][1]).map(([value]) => value);
  }
}

function entryOf<Entry>(entries: Map<string, Entry>, form: string, create: () => Entry): Entry {
  const key = glossaryKey(form);
  const entry = entries.get(key) ?? create();
  entries.set(key, entry);
  return entry;
}

const hasLetters = ({ form }: Word): boolean => /\p{L}/u.test(form);

/** A form with several glosses gets all their meanings as uncertain ones, or else its commonest gloss. */
export function glossaryOfGlosses(sentences: Iterable<Sentence>): Glossary {
  const forms = new Map<string, Counts>();
  for (const { words } of sentences) {
    for (const { form, misc } of words.filter((word) => hasLetters(word) && readGloss(word.misc))) {
      const attributes = ["Gloss", "MGloss", "Pos"].filter((name) => attributeOf(misc, name));
      entryOf(forms, form, () => new Counts()).add(
        attributes.map((name) => `${name}=${attributeOf(misc, name)}`).join("|"),
      );
    }
  }
  return new Map(
    Array.from(forms, ([form, glosses]) => {
      const [[commonest, count]] = glosses.ranked();
      const meanings = glosses.common().map((misc) => readGloss(misc)?.meanings ?? []);
      const isSure = count >= SURE_SHARE * glosses.total || meanings.some(({ length }) => length === 0);
      return [
        form,
        isSure || new Set(meanings.flat()).size < 2 ? commonest : uncertainGloss(meanings.flat()),
      ];
    }),
  );
}

/** A word of the target, and the word of the source that it translates, if it has one. */
export type Translation = [target: Word, source: Word | undefined];

/** Returns the word as a gloss would have it: the lemma of a content word, and the form of any other. */
export function meaningOf({ form, lemma, upos }: Word): string {
  const text = ["NOUN", "VERB", "ADJ"].includes(upos) && /\p{L}/u.test(lemma) ? lemma : form;
  return upos === "PROPN" || text === "I" ? text : text.toLowerCase();
}

/** The glossaries of the forms that were linked more than once, and of those with a single link, which is often wrong. */
export function glossariesOfLinks(translations: Iterable<Translation>): { common: Glossary; rare: Glossary } {
  const forms = new Map<string, { count: number; meanings: Counts; tags: Counts }>();
  for (const [target, source] of translations) {
    if (!hasLetters(target)) continue;
    const entry = entryOf(forms, target.form, () => ({
      count: 0,
      meanings: new Counts(),
      tags: new Counts(),
    }));
    entry.count++;
    if (!source || !hasLetters(source)) continue;
    entry.meanings.add(meaningOf(source));
    if (source.upos !== BLANK) entry.tags.add(source.upos);
  }
  const [common, rare] = [new Map<string, string>(), new Map<string, string>()];
  for (const [form, { count, meanings, tags }] of forms) {
    if (meanings.total < LEAST_LINKED_SHARE * count) continue;
    const [upos, votes] = tags.ranked()[0] ?? [BLANK, 0];
    const gloss = uncertainGloss(meanings.common());
    const isAgreed = votes > 1 && votes >= PART_OF_SPEECH_SHARE * tags.total;
    (meanings.total > 1 ? common : rare).set(form, isAgreed ? `${gloss}|Pos=${upos}` : gloss);
  }
  return { common, rare };
}
