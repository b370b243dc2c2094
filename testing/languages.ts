/** Languages made of the bundled English, which differ in their letters and their conventions. */
import { createSentence, type Sentence } from "../data/conll/sentence.js";
import { withWords } from "./examples.js";

/** Moves the letters a to z to the alphabet that begins with `first`. */
export function inAlphabet(first: string, text: string): string {
  return text.replace(/[a-z]/gi, (letter) => {
    const moved = String.fromCharCode(first.charCodeAt(0) + letter.toLowerCase().charCodeAt(0) - 97);
    return letter < "a" ? moved.toUpperCase() : moved;
  });
}

export const cyrillic = (text: string): string => inAlphabet("а", text);
export const armenian = (text: string): string => inAlphabet("ա", text);

export function respelt(sentences: Sentence[], spell: (text: string) => string): Sentence[] {
  return withWords(sentences, ({ form, lemma }) => ({ form: spell(form), lemma: spell(lemma) })).map(
    (sentence) => ({
      ...sentence,
      comments: [],
      multiwordTokens: sentence.multiwordTokens.map((token) => ({ ...token, form: spell(token.form) })),
    }),
  );
}

/** Joins each sentence's final full stop to the word before it. */
export function withJoinedStops(sentences: Sentence[]): Sentence[] {
  return sentences
    .filter(({ words, multiwordTokens }) => words.at(-1)?.form === "." && multiwordTokens.length === 0)
    .map(({ words }) => {
      const last = words[words.length - 2];
      return createSentence([...words.slice(0, -2), { ...last, form: `${last.form}.`, misc: "_" }]);
    });
}

export function inLanguage(code: string, sentences: Sentence[]): Sentence[] {
  return sentences.map((sentence) => ({ ...sentence, comments: [`# lang = ${code}`, ...sentence.comments] }));
}
