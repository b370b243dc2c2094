/** Tells opening quotes from closing ones, which many languages write with each other's marks. */
import { matchesOf } from "../../../../data/text/matches.js";

/** The quotes that close each opening quote, in some locale of CLDR or as people type them. */
const CLOSERS: Record<string, string> = {
  '"': '"”',
  "'": "'’",
  "“": '”"“',
  "”": "”“",
  "„": '“”"',
  "‟": "”",
  "‘": "’'",
  "’": "’‘",
  "‚": "‘’'",
  "«": "»",
  "»": "«»",
  "‹": "›",
  "›": "‹›",
  "「": "」",
  "『": "』",
  "｢": "｣",
  "〝": "〞〟",
  "＂": "＂",
};

const QUOTE = /\p{Quotation_Mark}/gu;
const BEFORE_OPENING = /^[\s\p{Ps}\p{Pd}]?$/u;
const AFTER_CLOSING = /^[\s\p{Pe}\p{Terminal_Punctuation}]?$/u;
const LETTER = /[\p{L}\p{M}]/u;
/** No quotation lies deeper than this, so that an unclosed quote is forgotten. */
const DEEPEST = 3;

/** Returns whether a quote closes, by the spaces round it if they differ, and otherwise by what it could close. */
function closes(quote: string, before: string, after: string, hasOpener: boolean): boolean {
  if (/[\p{Ps}\p{Pe}]/u.test(quote)) return /\p{Pe}/u.test(quote);
  const [isFreeBefore, isFreeAfter] = [BEFORE_OPENING.test(before), AFTER_CLOSING.test(after)];
  if (isFreeBefore !== isFreeAfter) return isFreeAfter;
  return hasOpener || /\p{Pf}/u.test(quote);
}

/** Returns the offset of each closing quote, with that of its opening quote, or -1 if the text does not have that. */
export function closingQuotes(text: string): Map<number, number> {
  const closing = new Map<number, number>();
  const open: number[] = [];
  for (const { 0: quote, index } of matchesOf(QUOTE, text)) {
    const [before, after] = [text.charAt(index - 1), text.charAt(index + 1)];
    if (
      "'’‘".includes(quote) &&
      LETTER.test(before === ":" ? text.charAt(index - 2) : before) &&
      LETTER.test(after)
    )
      continue;
    const depth = open.findLastIndex((at) => CLOSERS[text[at]]?.includes(quote));
    if (closes(quote, before, after, depth >= 0)) closing.set(index, depth < 0 ? -1 : open.splice(depth)[0]);
    else if (open.push(index) > DEEPEST) open.shift();
  }
  return closing;
}
