/** The punctuation of scripts that a treebank does not have, by what Unicode says of it. */
import { matchesOf } from "../../../../data/text/matches.js";
import { type Decisions, keepWhole } from "./decisions.js";
import type { TreebankHabits } from "./treebank-habits.js";

/** These sentence terminals are commas, or serve in abbreviations and numbers too, or are left to the classifier. */
const NOT_FINAL = "\\0-\\x7f၊꧈܁܂․．﹒。！？";
/** These end sentences, though Unicode says so only from version 15 on, or not at all. */
const ALSO_FINAL = "។៕׃๚๛།༎༏༐༑༔\\u037e";
const OWN_STOP = `(?:[${ALSO_FINAL}]|(?![${NOT_FINAL}])\\p{Sentence_Terminal})`;

const TYPED_STOPS = [
  "፡፡",
  "::(?<=\\p{sc=Ethiopic}\\s?::)",
  "\\|(?<=[\\p{sc=Devanagari}\\p{sc=Bengali}\\p{sc=Gurmukhi}\\p{sc=Oriya}]\\s?\\|)\\|?",
  ";(?<=\\p{sc=Greek};)(?=\\p{Quotation_Mark}?\\s+\\P{Ll})",
];

/**
 * A pattern for the end of a sentence in a script with stops of its own, as they are written or typed. Tibetan repeats its
 * stop after a space and leaves it out after two letters, and a verse number stands between dandas.
 */
export const SCRIPT_STOP = [
  `${OWN_STOP}(?:\\s?(?:\\p{Nd}{1,4}\\s?)?${OWN_STOP}){0,8}`,
  ...TYPED_STOPS,
  "[ཀག]\\p{M}?(?=\\s+\\p{L})",
].join("|");

const TSHEG = "་༌";
const MARK = new RegExp(
  `[${TSHEG}]|${TYPED_STOPS.join("|")}|(?![\\0-\\x7f])([\\p{Terminal_Punctuation}${ALSO_FINAL}])\\1*`,
  "gu",
);
const MAY_END_SENTENCE = new RegExp(`${OWN_STOP}|[\\0-\\x7f．。！？：；]|፡፡`, "u");
export const BEYOND_LATIN_AND_CYRILLIC = /[\u0370-\u03ff\u0530-\u1dff\u203c-\uffff]/;
const DIGIT = /\p{Nd}/u;
const SYLLABLE_PART = /[\u0f20-\u0f33\u0f40-\u0fbc]+/g;

/** Makes each mark a token, but for Tibetan's dot, which ends its syllable. */
export function decideScriptPunctuation(text: string, habits: TreebankHabits, decisions: Decisions): void {
  if (!BEYOND_LATIN_AND_CYRILLIC.test(text)) return;
  const by = "script-punctuation";
  for (const { 0: mark, index } of matchesOf(MARK, text)) {
    const end = index + mark.length;
    if (habits.hasSeen(mark[0]) || (DIGIT.test(text.charAt(index - 1)) && DIGIT.test(text.charAt(end))))
      continue;
    if (TSHEG.includes(mark)) {
      decisions.join(by, index - 1, end);
      decisions.cut(by, end);
    } else keepWhole(decisions, by, index, end);
    decisions.forbidStart(by, index, index);
    if (!MAY_END_SENTENCE.test(mark)) decisions.forbidStart(by, end, end + Number(text[end] === " "));
  }
  if (text.includes(TSHEG[0]) && !habits.hasSeen(TSHEG[0]))
    for (const { 0: syllable, index } of matchesOf(SYLLABLE_PART, text))
      decisions.join(by, index, index + syllable.length);
}
