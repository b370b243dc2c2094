/** What `check` reports. */
import { quote } from "../../data/conll/faults.js";
import type { Sentence, Word } from "../../data/conll/sentence.js";

/** The cells that a word would take instead of its own. */
export interface Mend {
  head?: number;
  deprel?: string;
  upos?: string;
}

/** @internal */
export function mended(sentence: Sentence, id: number, mend: Mend): Sentence {
  return { ...sentence, words: sentence.words.with(id - 1, { ...sentence.words[id - 1], ...mend }) };
}

/** @internal Returns an empty string for an empty mend. */
export function describeMend({ head, deprel, upos }: Mend, words: readonly Pick<Word, "form">[]): string {
  const attachment = head
    ? `attach it to word ${head}, ${quote(words[head - 1].form)}`
    : head === 0 && "make it the root";
  return [attachment, deprel && `label it ${deprel}`, upos && `tag it ${upos}`]
    .filter(Boolean)
    .join(", and ");
}

/** A word whose annotation may be wrong. */
export interface Suspect {
  /** The position of the word's sentence in the input, and the word's id. Both count from 1. */
  sentence: number;
  word: number;
  form: string;
  sentenceId?: string;
  file?: string;
  line?: number;
  /** A rough probability that the word is wrong, by which suspects are ranked. */
  probability: number;
  /** The kind of the reason: a broken rule of UD, the same words annotated otherwise, or the parser's doubt. */
  kind: "rule" | "variation" | "parser";
  reason: string;
  /** It is empty if no change to this word alone would mend a broken rule. */
  mend: Mend;
}
