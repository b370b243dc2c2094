/** Tells the dot of an abbreviation, an initial or an ordinal number from a full stop. */
import {
  isNeverFinal,
  isOftenFinal,
  lacksVowels,
  standsBeforeNames,
  standsBeforeNumbers,
} from "./abbreviations.js";
import type { Convention, Decisions } from "./decisions.js";
import type { TreebankHabits } from "./treebank-habits.js";

/** The word after a stop, past any quotes and brackets. */
export interface NextWord {
  word: string;
  /** A word of a script without capitals is `uncased`. */
  kind: "lower" | "upper" | "uncased" | "digit" | "none";
  hasDot: boolean;
}

/** The word before a dot. */
interface DottedWord {
  /** The word with the single letters before it, as `z.B` for "z. B." */
  letters: string;
  word: string;
  from: number;
  /** Whether it has several parts, as "U.S." and "z. B." do. */
  isChain: boolean;
  /** The word before it, with its dot if it has one. It is empty if other punctuation lies between them. */
  previous: string;
}

const LETTER = "[\\p{L}\\p{M}]";
const BEFORE_DOT = new RegExp(
  `(?<=(?:([\\p{L}\\p{M}\\d]{1,20}\\.?)\\s)?(?<![\\p{L}\\p{M}\\d°&])(?<!${LETTER}{2}['’]|${LETTER}[·-])((?:\\p{Ll}\\.\\s){0,2})((?:${LETTER}{1,3}\\.-?){0,5}${LETTER}{1,30}|\\d{1,4}))`,
  "uy",
);
/** A dot between Han characters or Hangul is a stop that lacks its space. */
const CHAIN = /\.(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Hangul}])(?:[^.]{1,3}|\p{Ll}{4,5})$/u;
const ROMAN = /^(?=[IVX])X{0,3}(?:IX|IV|V?I{0,3})$/;
/** In the scripts of northern India and of East Asia, many words have one letter, so that it is no sign of an initial. */
const INITIAL =
  /^(?:\p{Lu}\p{M}*|[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Georgian}\p{sc=Thai}]|[\p{sc=Tamil}\p{sc=Telugu}\p{sc=Kannada}\p{sc=Malayalam}]\p{M}?|Ch|Cs|Dž|Gy|Lj|Nj|Ph|Sh|Sz|Th|Yu|Zs|Дж)$/u;
const SYLLABLE = /^(?!\p{sc=Hangul})\p{Lo}\p{M}{0,2}$/u;
/** Spanish doubles the letters of a plural, as in "EE. UU." */
const DOUBLED = /^([A-HJ-W])\1$/;
/** German writes these with a capital, so that they look like the start of a sentence. */
const GERMAN_DATE =
  /^(?:J[aä]n(?:uar|ner)?|Feb(?:ruar)?|März|April|Mai|Ju[nl]i|Aug(?:ust)?|Sept?|Okt|Nov|Dez|(?:Septem|Okto|Novem|Dezem)ber|Jahrhunderts?|Jh)$/;
/** A word is mostly cut short after a consonant. */
const ENDS_IN_VOWEL = /[aeiouáéíóúàèìòùěаеиоуыя]$/;
const NUMBER_WITH_DOT = /^(?:\d+|[IVX]{2,})\.$/gm;
/** An unknown word before a dot and a small letter is taken for an abbreviation up to this length. */
const LONGEST_ABBREVIATION = 5;

function dottedWordAt(text: string, dot: number): DottedWord | undefined {
  BEFORE_DOT.lastIndex = dot;
  const match = BEFORE_DOT.exec(text);
  if (!match) return undefined;
  const [, previous = "", singles, word] = match;
  const letters = /\d/.test(word) ? word : ((word.length <= 2 ? singles : "") + word).replace(/[-\s]/g, "");
  return { letters, word, from: dot - word.length, isChain: CHAIN.test(letters), previous };
}

/** Whether the word before is a number, so that this one may be a unit, which often ends a sentence. */
function followsNumber({ previous }: DottedWord): boolean {
  return /^\d[^.]*$/.test(previous);
}

function isOrdinal({ word, previous, from }: DottedWord, next: NextWord, habits: TreebankHabits): boolean {
  const hasOrdinals = habits.isGeneral || habits.hasFormsLike(NUMBER_WITH_DOT);
  if (next.kind === "lower") return hasOrdinals || !habits.isFunctionWord(next.word);
  const isRoman = ROMAN.test(word);
  if (word.length > 2 && !isRoman) return false;
  if (next.kind === "digit")
    return next.hasDot && next.word.length <= 2 ? true : /^\d+\.$/.test(previous) && next.word.length === 4;
  if (habits.isFunctionWord(next.word)) return false;
  const opensSentence = from === 0 || (isRoman ? /\p{L}{3}\.$/u : /\p{L}{6}\.$/u).test(previous);
  const followsArticle = habits.isArticle(previous) || (habits.isGeneral && /^\p{Ll}{1,2}$/u.test(previous));
  return (
    opensSentence || (followsArticle && !habits.isUsuallyLowerCase(next.word)) || GERMAN_DATE.test(next.word)
  );
}

/** Whether a name or a noun follows, as far as the lexicon can tell. */
function continuesName(next: NextWord, habits: TreebankHabits): boolean {
  return (next.hasDot && next.word.length === 1) || !habits.isFunctionWord(next.word);
}

function isInitial(dotted: DottedWord, next: NextWord, habits: TreebankHabits): boolean {
  const { word, previous } = dotted;
  const neighbours = [next.hasDot ? next.word : "", previous.endsWith(".") ? previous.slice(0, -1) : ""];
  if ([SYLLABLE, DOUBLED].some((shape) => shape.test(word) && shape.test(neighbours[0]))) return true;
  if (SYLLABLE.test(word) && SYLLABLE.test(neighbours[1])) return true;
  if (!INITIAL.test(word) || followsNumber(dotted)) return false;
  if (next.hasDot && next.word.length <= 2) return true;
  if (habits.mayEndClause(word === "I" ? "i" : word)) return false;
  if (next.kind === "lower") return true;
  return next.kind !== "digit" && !habits.isUsuallyLowerCase(next.word) && continuesName(next, habits);
}

/** Whether the word is an abbreviation that belongs to the number after it. */
function introducesNumber(dotted: DottedWord, next: NextWord, habits: TreebankHabits): boolean {
  const { letters, isChain, previous } = dotted;
  if (standsBeforeNumbers(letters) || isShortAndUnknown(dotted, next, habits)) return true;
  if (isOftenFinal(letters) || habits.mayEndClause(letters) || (isChain && /^\p{Lu}/u.test(letters)))
    return false;
  const isUnknown = !habits.knows(letters) && /\p{Ll}$/u.test(letters);
  // A month stands between the numbers of a date.
  if (/^\d/.test(previous))
    return isUnknown && /^\p{L}{3,5}$/u.test(letters) && previous.length + next.word.length > 4;
  const isShort = letters.length <= (habits.isGeneral ? 2 : 3);
  return (
    isChain ||
    lacksVowels(letters) ||
    letters.length === 1 ||
    standsBeforeNames(letters) ||
    (isShort && isUnknown)
  );
}

/** A lexicon has most of its language's short words, and few sentences are one word or one number. */
function isShortAndUnknown({ letters }: DottedWord, next: NextWord, habits: TreebankHabits): boolean {
  return (
    next.hasDot &&
    /^\p{Ll}{2,4}$/u.test(letters) &&
    (next.kind === "digit" || !ENDS_IN_VOWEL.test(letters)) &&
    !habits.isGeneral &&
    !habits.knows(letters)
  );
}

function isAbbreviation(dotted: DottedWord, next: NextWord, habits: TreebankHabits): boolean {
  const { letters, isChain } = dotted;
  if (isNeverFinal(letters)) return true;
  if (next.kind === "lower")
    return (
      isChain ||
      (letters.length === 1 && !(ENDS_IN_VOWEL.test(letters) && habits.mayEndClause(letters))) ||
      [lacksVowels, isOftenFinal, standsBeforeNames].some((is) => is(letters))
    );
  if (letters.length === 1 && next.hasDot && next.word.length === 1) return true;
  if (next.kind === "digit") return introducesNumber(dotted, next, habits);
  if (!continuesName(next, habits)) return false;
  const isUnit = followsNumber(dotted);
  if (standsBeforeNames(letters) && !(isUnit && /^\p{Ll}/u.test(letters)))
    return !habits.mayEndClause(letters);
  if (isOftenFinal(letters) || isUnit) return false;
  if (lacksVowels(letters)) return true;
  return (isChain || isShortAndUnknown(dotted, next, habits)) && !habits.isUsuallyLowerCase(next.word);
}

/** Matches where a sentence begins with a small letter, as in chat and transcripts. */
const SMALL_START = /^[^\p{L}\d]{0,20}\p{Ll}|(?:[?!]|\.(?<=[\p{L}\p{M}]{6}\.)) \p{Ll}/u;
const NEARBY = 500;

export function startsSentencesWithCapitals(text: string, near: number): boolean {
  return !SMALL_START.test(text.slice(0, 20) + text.slice(Math.max(20, near - NEARBY), near + NEARBY));
}

/** Whether a short word before a dot and a small letter is rather an abbreviation than the end of a sentence. */
function isUnknownAbbreviation(text: string, { word, from }: DottedWord, habits: TreebankHabits): boolean {
  if (word.length > LONGEST_ABBREVIATION || ENDS_IN_VOWEL.test(word) || habits.knows(word)) return false;
  if (!habits.isGeneral && /^\p{Lu}/u.test(word)) return false;
  return startsSentencesWithCapitals(text, from);
}

/** In a text that ends its sentences with its script's own stop, a dot is that of an abbreviation. */
function hasOtherStop(text: string, { word, from }: DottedWord): boolean {
  return (
    /^\p{Lo}/u.test(word) &&
    word.length <= LONGEST_ABBREVIATION &&
    /[।።။។۔]|፡፡/.test(text.slice(from, from + NEARBY))
  );
}

function reasonToContinue(
  text: string,
  dotted: DottedWord,
  next: NextWord,
  habits: TreebankHabits,
): Convention | undefined {
  // A word such as English "I" with a small letter shows a writer who uses no capitals.
  if (next.kind === "lower" && habits.isCapitalizedPronoun(next.word)) return undefined;
  const { word } = dotted;
  const isNumber = /^\d/.test(word);
  if (!isNumber && isInitial(dotted, next, habits)) return "initial";
  if (isNumber || ROMAN.test(word)) return isOrdinal(dotted, next, habits) ? "ordinal" : undefined;
  if (isAbbreviation(dotted, next, habits) || hasOtherStop(text, dotted)) return "abbreviation";
  return next.kind === "lower" && isUnknownAbbreviation(text, dotted, habits)
    ? "lower-case-start"
    : undefined;
}

/** Keeps the dot with its word, where the treebank does so with others. */
function attachDot(
  { from, word }: DottedWord,
  by: Convention,
  habits: TreebankHabits,
  decisions: Decisions,
): void {
  const end = from + word.length + 1;
  if (by === "ordinal") {
    if (habits.isGeneral || habits.hasFormsLike(NUMBER_WITH_DOT)) decisions.join("ordinal-dot", from, end);
  } else if (habits.isGeneral || habits.attachesDots)
    decisions.join("abbreviation-dot", habits.isGeneral ? from : from + word.lastIndexOf(".") + 1, end);
}

/**
 * Decides on the single dot at `dot`, after which the text goes on at `after`. Returns `inner` if the sentence goes on,
 * `final` if the dot follows an ordinary word, and otherwise `unsure`.
 */
export function readDot(
  text: string,
  [dot, after]: [dot: number, after: number],
  next: NextWord,
  habits: TreebankHabits,
  decisions: Decisions,
): "inner" | "final" | "unsure" {
  const dotted = dottedWordAt(text, dot);
  if (!dotted) return "final";
  const by = next.kind === "none" ? undefined : reasonToContinue(text, dotted, next, habits);
  if (!by) return dotted.isChain || dotted.word.length === 1 || lacksVowels(dotted.word) ? "unsure" : "final";
  decisions.forbidStart(by, dot, after);
  attachDot(dotted, by, habits, decisions);
  return "inner";
}
