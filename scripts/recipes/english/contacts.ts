/** Keeps people's mail addresses and phone numbers out of a model, whose lexicons hold the words that it learnt from. */
import type { Sentence } from "../../../data/conll/sentence.js";

const MAIL = /\S@|@\S/;
/** Matches seven digits or more, or an office's extension, such as "x3-1234". */
const PHONE = /(\d[-./() ]{0,2}){6}\d|\b[xX]?\d-\d{4}\b|\b[xX]\d{4}/;
/** RFC 2606 reserves this domain for examples. */
const NOBODYS_ADDRESS = "name@example.com";

export const hasContact = (text: string): boolean => MAIL.test(text) || PHONE.test(text);

/** Features read every digit as 0, so the zeros change nothing that a model learns. */
function anonymous(cell: string): string {
  if (MAIL.test(cell)) return NOBODYS_ADDRESS;
  return PHONE.test(cell) ? cell.replace(/\d/g, "0") : cell;
}

export function withoutContacts(sentence: Sentence): Sentence {
  return {
    ...sentence,
    words: sentence.words.map((word) => ({
      ...word,
      form: anonymous(word.form),
      lemma: anonymous(word.lemma),
    })),
    multiwordTokens: sentence.multiwordTokens.map((token) => ({ ...token, form: anonymous(token.form) })),
  };
}
