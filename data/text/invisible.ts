/** Format characters, which a reader does not see, and which change no word. */

/** The content of a character class, with the soft hyphen, zero-width spaces, direction marks and the like. */
export const FORMAT_CHARACTERS =
  "\\xad\\u034f\\u061c\\u200b\\u200e\\u200f\\u202a-\\u202e\\u2060-\\u2064\\u2066-\\u206f\\ufeff\\ufff9-\\ufffb";
/** ZWNJ and ZWJ, which are part of the spelling in Arabic script, in Indic scripts and in emoji. */
export const JOINERS = "\\u200c\\u200d";

const WITHOUT_JOINERS = [
  "Latin",
  "Greek",
  "Cyrillic",
  "Armenian",
  "Georgian",
  "Han",
  "Hiragana",
  "Katakana",
  "Hangul",
]
  .map((script) => `\\p{sc=${script}}`)
  .join("");
const JOINABLE = `(?:(?![${WITHOUT_JOINERS}\\u0300-\\u036f])[\\p{L}\\p{M}\\p{Extended_Pictographic}\\p{Emoji_Modifier}])`;
const JOINER = `[${JOINERS}]`;
const STRAY_JOINER = `${JOINER}(?<!${JOINABLE}${JOINER}{1,3})(?!(?<=[\\p{L}\\p{N}\\p{P}]${JOINER})${JOINABLE})`;

export const INVISIBLE = new RegExp(`[${FORMAT_CHARACTERS}]|${STRAY_JOINER}`, "gu");

export function withoutInvisible(text: string): string {
  return text.replace(INVISIBLE, "");
}
