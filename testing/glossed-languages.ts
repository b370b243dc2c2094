/** Languages that an encoder cannot know, made of the bundled English, with glosses, a dictionary and a translation. */
import { fileURLToPath } from "node:url";
import { withAttribute } from "../data/conll/attributes.js";
import type { Sentence } from "../data/conll/sentence.js";
import { withWords } from "./examples.js";
import { respelt } from "./languages.js";

/** A small multilingual model that reads glosses. It was trained on the tiny encoder, as in glosses.test.ts. */
export const GLOSSING_MODEL = fileURLToPath(
  new URL("../parser/engine/model/fixtures/v2-glosses.stemma.gz", import.meta.url),
);

type Spell = (text: string) => string;

/** Respells the sentences, and gives each word its English form as its gloss. */
export function glossed(sentences: Sentence[], spell: Spell): Sentence[] {
  const withGlosses = withWords(sentences, ({ form, misc }) =>
    /^[a-z]+$/i.test(form) ? { misc: withAttribute(misc, "Gloss", form.toLowerCase()) } : {},
  );
  return respelt(withGlosses, spell);
}

/** Returns a dictionary of the sentences' words as a table, with English in the first column. */
export function dictionaryOf(sentences: Sentence[], spell: Spell): string {
  const forms = new Set(sentences.flatMap(({ words }) => words.map(({ form }) => form.toLowerCase())));
  return [...forms]
    .filter((form) => /^[a-z]+$/.test(form))
    .map((form) => `${form}\t${spell(form)}\n`)
    .join("");
}

export const lineOf = ({ words }: Sentence): string => words.map(({ form }) => form).join(" ");

export const withoutAnnotation = (trees: Sentence[]): Sentence[] =>
  withWords(trees, () => ({ lemma: "_", upos: "_", xpos: "_", feats: "_", head: null, deprel: "_" }));
