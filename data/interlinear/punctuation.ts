/**
 * Splits punctuation off words. Apostrophes, hyphens and a colon after a vowel are letters in many orthographies, and
 * so is a question mark that does not end a word.
 */

const OPENING = "\\p{Ps}«‹“„‚¿¡";
const MARKS = `\\p{Ps}\\p{Pe}«»‹›“”„"…—–`;
const LEADING = new RegExp(`^(?:[${MARKS}‚¿¡]|\\.{2,})+`, "u");
/** Matches one mark that may end a word. Ethiopic's word space and the colon are left to the callers. */
const TRAILING = new RegExp(`[${MARKS}\\p{Terminal_Punctuation}]`, "u");
const QUOTED_END = /[.,!?…]['’]/;
const TOKEN = /\.{2,}|-{2,}|\/+|\S/gu;

export interface Edges {
  before: string;
  core: string;
  after: string;
}

/** Whether a chunk of text has no word in it. */
export function isAllMarks(text: string): boolean {
  return /^[\p{P}\s|]*$/u.test(text);
}

export function marksIn(text: string): string[] {
  return text.match(TOKEN) ?? [];
}

export function hasQuotedEnd(text: string): boolean {
  return QUOTED_END.test(text);
}

function endOfWord(chunk: string, keepsColon: boolean): number {
  let end = chunk.length;
  for (let at = end - 1; at > 0; at--) {
    // An apostrophe counts as a quote only after other punctuation.
    if (/['’]/.test(chunk[at])) continue;
    const isLength =
      keepsColon &&
      chunk[at] === ":" &&
      /[aeiouyæøœɐ-ɒɔəɛɜɤɨɪɯɵʉʊʌаеиоуыэюя]\p{M}*$/iu.test(
        chunk.slice(Math.max(0, at - 3), at).normalize("NFD"),
      );
    if (isLength || !TRAILING.test(chunk[at])) break;
    end = at;
  }
  return end;
}

/** Brackets that open or close inside the word, as in `(a)bout`, stay with it. */
export function edgesOf(chunk: string, { keepsColon = false, isQuoted = false } = {}): Edges {
  if (isAllMarks(chunk)) return { before: chunk, core: "", after: "" };
  let start = isQuoted && chunk.startsWith("‘") ? 1 : 0;
  start += LEADING.exec(chunk.slice(start))?.[0].length ?? 0;
  let end = Math.max(start + 1, endOfWord(chunk, keepsColon));
  const inner = chunk.slice(start, end);
  const [opened, closed] = [/\p{Ps}/gu, /\p{Pe}/gu].map((bracket) => inner.match(bracket)?.length ?? 0);
  if (opened > closed && /\p{Pe}/u.test(chunk.charAt(end))) end++;
  if (closed > opened && /\p{Ps}/u.test(chunk.charAt(start - 1))) start--;
  return { before: chunk.slice(0, start), core: chunk.slice(start, end).trim(), after: chunk.slice(end) };
}

/** Returns, for punctuation that stands alone in a list of words, the neighbour that it touches in running text. */
export function sideOf(mark: string, isInQuotes: boolean): "previous" | "next" | undefined {
  if (/^["“]$/.test(mark)) return isInQuotes ? "previous" : "next";
  if (new RegExp(`^[${OPENING}‘]$`, "u").test(mark)) return "next";
  return /^[\p{Pe}\p{Pf}\p{Terminal_Punctuation}…]/u.test(mark) ? "previous" : undefined;
}
