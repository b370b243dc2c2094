/** Splits a line of plain text into words without a model, in any language and script. */
import { ELISION, isInLanguageWithElision } from "../text/apostrophes.js";
import { withoutInvisible } from "../text/invisible.js";
import { withSpacedWords } from "../text/unspaced.js";

/** Matches English clitics. Source texts are mostly English, whose treebanks treat these as separate words. */
const CLITIC = /(?<=\p{L})(n['’]t|['’](?:s|m|d|re|ve|ll))(?!\p{L})/iu;

const LETTERS = "[\\p{L}\\p{M}\\p{N}\\u200c\\u200d]+";
const WORD = `${LETTERS}(?:['’‘׳״]${LETTERS}|(?<=\\p{LC})·${LETTERS})*[׳་]?`;
const tokenPattern = (word: string): RegExp =>
  new RegExp(`\\p{Nd}+(?:[.,:]\\p{Nd}+)+|${word}|(\\S)\\1*`, "gu");
const TOKEN = tokenPattern(WORD);
/** An apostrophe at the end of a word is a letter, unless it closes a quotation or an English genitive. */
const TOKEN_OUTSIDE_QUOTES = tokenPattern(`${WORD}(?:(?<![s\\d])['’])?`);
const OPENING_QUOTE = /(?<![\p{L}\p{M}])['‘‚]/u;

/** Returns the words of each stretch between spaces. */
export function plainWords(chunks: readonly string[]): string[][] {
  const line = chunks.join(" ");
  const token = OPENING_QUOTE.test(line) ? TOKEN : TOKEN_OUTSIDE_QUOTES;
  const elides = isInLanguageWithElision(line);
  function withElisionApart(word: string): string[] {
    const elided = elides ? ELISION.exec(word)?.[0] : undefined;
    return elided ? [elided, word.slice(elided.length)] : [word];
  }
  function tokensOf(part: string): string[] {
    const spaced = withSpacedWords(withoutInvisible(part).normalize()).replace(/ +(?=[་\p{M}])/gu, "");
    return (spaced.match(token) ?? []).flatMap(withElisionApart);
  }
  return chunks.map((chunk) =>
    chunk.split(CLITIC).flatMap((part, i) => (i % 2 === 1 ? part : tokensOf(part))),
  );
}
