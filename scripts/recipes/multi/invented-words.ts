/**
 * Gives a sentence invented words. A network memorizes the real languages that its encoder never saw, so only these
 * copies show it what a new language is like: the words say nothing, and the glosses, tags and word order say all.
 */
import { BLANK, type Sentence } from "../../../data/conll/sentence.js";
import type { Random } from "../../../data/random/random.js";

const MAX_LENGTH = 16;
/** Up to this share of a sentence's words stay as they are, as loanwords would. */
const MAX_LOANED_SHARE = 0.15;
/** The share of sentences whose names stay as they are. */
const NAMES_SHARE = 0.5;
const ALPHABETIC = /^[\p{Script=Latin}\p{Script=Cyrillic}]/u;

/** Returns about how many letters an alphabet would need for the form. */
function lengthInLetters(form: string): number {
  const count = (pattern: RegExp): number => form.match(pattern)?.length ?? 0;
  const syllables = count(/[\p{Script=Han}\p{Script=Hangul}]/gu);
  return Math.round(count(/\p{L}/gu) + 0.6 * count(/\p{Lo}/gu) + 1.2 * syllables);
}

/** Makes words that look like those of one real language. */
export class WordInventor {
  /** The language's words as lists of characters, by their length. */
  private readonly words: string[][][] = Array.from({ length: MAX_LENGTH + 1 }, () => []);

  constructor(sentences: readonly Sentence[]) {
    const forms = sentences.flatMap(({ words }) =>
      words.flatMap(({ form, upos }) =>
        upos !== "PROPN" && ALPHABETIC.test(form) ? form.toLowerCase() : [],
      ),
    );
    for (const characters of Array.from(new Set(forms), (form) => [...form]))
      this.words[characters.length]?.push(characters);
  }

  /** Joins the start of one word to the end of another. */
  invent(length: number, random: Random): string {
    const distance = (words: string[][]): number => Math.abs(words[0].length - length);
    const [alike] = this.words.filter((words) => words.length > 2).sort((a, b) => distance(a) - distance(b));
    const [start, end] = [random.choice(alike), random.choice(alike)];
    const cut = Math.ceil(start.length / 2);
    return [...start.slice(0, cut), ...end.slice(cut)].join("");
  }
}

export function withInventedWords(sentence: Sentence, inventor: WordInventor, random: Random): Sentence {
  const loanedShare = MAX_LOANED_SHARE * random.fraction();
  const keepsNames = random.fraction() < NAMES_SHARE;
  const invented = new Map<string, string>();
  const words = sentence.words.map((word) => {
    const { form, upos } = word;
    const length = lengthInLetters(form);
    const isKept = upos === "PROPN" ? keepsNames : length > 3 && random.fraction() < loanedShare;
    if (length === 0 || (isKept && ALPHABETIC.test(form))) return { ...word, lemma: BLANK };
    const key = form.toLowerCase();
    const own = invented.get(key) ?? inventor.invent(length, random);
    invented.set(key, own);
    const isCapitalized = /^\p{Lu}/u.test(form) || (upos === "PROPN" && /^\p{Lo}/u.test(form));
    return {
      ...word,
      form: isCapitalized ? own.replace(/^./u, (first) => first.toUpperCase()) : own,
      lemma: BLANK,
    };
  });
  return { ...sentence, words, multiwordTokens: [] };
}
