/** The apostrophes and dots that are letters, or parts of letters. */

import { ELISION, isInLanguageWithElision } from "../../../../data/text/apostrophes.js";
import { matchesOf } from "../../../../data/text/matches.js";
import type { Decisions } from "./decisions.js";
import { closingQuotes } from "./quotations.js";
import type { TreebankHabits } from "./treebank-habits.js";

const APOSTROPHE = "['’‘ʼʻ`´]";
const LETTER = "[\\p{LC}\\p{M}\\p{Lm}]";

/** Each pattern matches a mark that is inside a word in any language. */
const INNER_MARKS = new RegExp(
  [
    // Catalan's l·l, also as it is typed, and the other marks that Unicode's word breaking keeps between letters.
    "[.•∙](?<=\\p{L}l.)(?=l[aeiouàèéíòóú])",
    `[·‧](?<=${LETTER}.)(?=${LETTER})(?<!\\p{sc=Greek}.)`,
    "[׳״](?<=[\\p{sc=Hebrew}].)(?=\\p{sc=Hebrew})|׳(?<=\\p{sc=Hebrew}.)",
    // A geresh that is typed as an apostrophe, after the letters that take one, where no quotation is open.
    "['’](?<=[גזצץ].)(?<!(?:^|\\s)['‘’]\\p{sc=Hebrew}.{0,100})",
    // Greek's ό,τι, and the raised ending of a Portuguese or Spanish abbreviation.
    ",(?<=ό,)(?=τι(?!\\p{L}))|\\.(?<=\\p{L}\\.)(?=[ªº])",
    // Breton's c'h, and the French words in which an elision has become fixed.
    `${APOSTROPHE}(?:(?<=c.)(?=h)|(?<=(?:aujourd|prud|entr|grand|-d).)(?=\\p{L})|(?<=quelqu.)(?=une?s?\\b)|(?<=presqu.)(?=[iî]le))`,
  ].join("|"),
  "giu",
);

/** Matches a word that has an apostrophe, or a colon for a long vowel. */
const WORD_WITH_MARK = new RegExp(
  `(?:${APOSTROPHE}|:(?=\\p{Ll})(?<=\\p{L}:))(?<=(?<![\\p{L}\\p{M}\\d])([\\p{L}\\p{M}\\d]{0,40}).)(?:[\\p{L}\\p{M}]|(?<=[\\p{L}\\p{M}])(?:${APOSTROPHE}|:(?=\\p{Ll})|:${APOSTROPHE}(?=\\p{Ll})))*`,
  "gu",
);
const CLITIC_WITH_APOSTROPHE = /^\p{L}{1,2}['’]$|^['’]\p{L}{1,2}$/gmu;

/** A text of fewer characters than this is often taken for a known language that it is not in. */
const SHORT_TEXT = 200;

/** Catalan and Occitan are taken for Spanish, which has no apostrophes of its own, at any length. */
function mayBeInUnknownLanguage(text: string, habits: TreebankHabits): boolean {
  if (habits.isGeneral || habits.language === "es") return true;
  return (
    habits.language !== undefined && text.length < SHORT_TEXT && !habits.hasFormsLike(CLITIC_WITH_APOSTROPHE)
  );
}

/** In an unknown language, an apostrophe is a letter, unless it is a quote or an elision. */
function decideApostrophes(text: string, habits: TreebankHabits, decisions: Decisions): void {
  let quotes: Set<number> | undefined;
  let elides: boolean | undefined;
  function isQuote(at: number): boolean {
    quotes ??= new Set([...closingQuotes(text)].filter(([, opening]) => opening >= 0).flat());
    return quotes.has(at);
  }
  for (const { 0: rest, 1: before, index } of matchesOf(WORD_WITH_MARK, text)) {
    let [from, to] = [index - before.length, index + rest.length];
    const word = text.slice(from, to);
    if (!/\p{LC}/u.test(word) || word[0] === "`") continue;
    const elided = ELISION.exec(word)?.[0];
    if (elided) elides ??= isInLanguageWithElision(text);
    if (
      elided &&
      elides &&
      (habits.isGeneral || habits.language === "es") &&
      (habits.isGeneral || /^\p{Ll}/u.test(word.slice(elided.length)))
    ) {
      decisions.join("elision", from, from + elided.length);
      from += elided.length;
      decisions.cut("elision", from);
    }
    if (/^\P{L}/u.test(word) && isQuote(from)) {
      from += 1;
      decisions.cut("apostrophe", from);
    }
    if (/[^\p{L}\p{M}]$/u.test(word) && (isQuote(to - 1) || word.endsWith("`"))) {
      to -= 1;
      decisions.cut("apostrophe", to);
    }
    decisions.join("apostrophe", from, to);
    if (/\p{Terminal_Punctuation}/u.test(text.charAt(to))) decisions.cut("apostrophe", to);
  }
}

const WORD_ROUND = /(?<=([\p{L}\p{M}]{0,40})).[\p{L}\p{M}]{0,40}/suy;

/** Returns where the letters on both sides of the character at `index` start and end. */
export function wordRound(text: string, index: number): [from: number, to: number] {
  WORD_ROUND.lastIndex = index;
  const [rest, before] = WORD_ROUND.exec(text) as RegExpExecArray;
  return [index - before.length, index + rest.length];
}

export function decideInnerMarks(text: string, habits: TreebankHabits, decisions: Decisions): void {
  for (const { 0: mark, index } of matchesOf(INNER_MARKS, text)) {
    const [from, to] = wordRound(text, index);
    // A word such as "quelqu'un" is whole, but a prefix of a Hebrew word may be a token.
    if (/\p{sc=Hebrew}/u.test(text[index - 1]) && !habits.isGeneral)
      decisions.join("inner-mark", index - 1, Math.min(to, index + 2));
    else if (mark !== "." || text[index + 1] !== "l" || !habits.knows(text.slice(from, index)))
      decisions.join("inner-mark", from, to);
  }
  if (/['’‘ʼʻ`´]|:\p{Ll}/u.test(text) && mayBeInUnknownLanguage(text, habits))
    decideApostrophes(text, habits, decisions);
}
