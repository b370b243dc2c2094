/** Short notations for the trees of tests. */
import { createSentence, type Sentence } from "../data/conll/sentence.js";

/** Makes a sentence from words such as `dogs/NOUN/2/nsubj/Number=Plur`. All but the form may be left out. */
export function sentenceOf(text: string): Sentence {
  return createSentence(
    text.split(" ").map((word) => {
      const [form, upos, head, deprel, feats] = word.split("/");
      return {
        form,
        lemma: form.toLowerCase(),
        upos,
        head: head ? Number(head) : null,
        deprel: deprel || undefined,
        feats,
      };
    }),
  );
}

/** A sentence's arcs, as in `dogs<nsubj<bark bark<root`. */
export function arcsOf({ words }: Sentence): string {
  return words
    .map(({ form, head, deprel }) => [form, deprel, ...(head ? [words[head - 1].form] : [])].join("<"))
    .join(" ");
}

const UPOS = {
  subst: "NOUN",
  fin: "VERB",
  praet: "VERB",
  inf: "VERB",
  prep: "ADP",
  adj: "ADJ",
  ppron3: "PRON",
  interp: "PUNCT",
};

/** Makes a sentence from words such as `domu=dom/subst/1/OBJ/Case=Loc`, with the tags of the National Corpus of Polish. */
export function polishSentenceOf(text: string): Sentence {
  return createSentence(
    sentenceOf(text).words.map((word) => {
      const [form, lemma = form.toLowerCase()] = word.form.split("=");
      return { ...word, form, lemma, xpos: word.upos, upos: UPOS[word.upos] ?? "X" };
    }),
  );
}
