/** Finds the headings and list items of a paragraph, in plain text, Markdown or HTML. No sentence runs across them. */
import type { Segmenter } from "./text-reader.js";

const BULLET = "[•‣⁃◦▪▫●○■□◆◇►▶➢➤✓✔☐☑・\\uf0a7\\uf0b7]";
const NUMBER =
  "\\(?(?:\\p{Nd}{1,3}(?:\\.\\p{Nd}{1,3}){0,3}|\\p{LC}|[ivx]{2,4}|[IVX]{2,4})[.)]|\\d{1,2}(?:\\.\\d{1,2}){1,3}|[①-⑳]";
/** A pattern for the bullet or number of a list item. Use it with the flag `u`. */
export const LIST_MARKER = `${BULLET}|[-*+–—·]|${NUMBER}`;

/** Scripts without spaces put none after a bullet or a number. */
const ITEM = new RegExp(
  `^\\s*(?:(${BULLET}|[①-⑳]|(?:\\p{Nd}{1,2}|[一二三四五六七八九十]{1,3})[、．）])|(${LIST_MARKER})[ \\t\\u00a0])\\s*\\S`,
  "u",
);
/** Matches a line that stands alone: a heading, a rule or underline, a fence round code, or a row of a table. */
const LONE_LINE = /^\s*(?:#{1,6}[ \t]+\S|```|~~~|\|.*\|\s*$|={2,6}[^=].*={2,6}\s*$)/;
const UNDERLINE = /^\s*([-=*_])(?: ?\1){2,}\s*$/;
const ENDS_CLAUSE = /[\p{Sentence_Terminal}:：;][\p{Pe}\p{Quotation_Mark}]*\s*$/u;
/** A line of fewer characters than this was not broken for its length. */
const SHORT_LINE = 50;

const BLOCK_NAMES =
  "(?:p|div|li|[uod]l|d[td]|h[1-6]|t[rdh]|table|title|head|body|html|blockquote|section|article|header|footer|pre)";
const BLOCK_TAG = new RegExp(`<(/?)${BLOCK_NAMES}(?:\\s[^<>]{0,1000})?>|<([bh]r) ?/?>`, "gi");
const CLOSING_TAGS = /(?:\s*<\/\w+>)*\s*/y;

/** Returns a marker with its number or letter counted up, so that the next item of its list can be found. */
function nextMarker(marker: string): string {
  if (/^\(?[ivx]+[.)]$/i.test(marker)) return "roman";
  return marker.replace(/\d+(?=\D*$)|[\p{L}\p{Nd}](?=[.)]$)/u, (last) =>
    /\d/.test(last) ? String(Number(last) + 1) : String.fromCharCode(last.charCodeAt(0) + 1),
  );
}

/**
 * Returns whether each line begins an item. Wrapped prose may have a dash or a number at the start of a line, so those
 * count only in a list of several items, or after the end of a clause.
 */
function findItems(lines: readonly string[]): boolean[] {
  const matches = lines.map((line) => ITEM.exec(line));
  const markers = matches.flatMap((match) => match?.[2] ?? []);
  const counts = new Map<string, number>();
  for (const marker of markers) counts.set(marker, 1 + (counts.get(marker) ?? 0));
  const followers = markers.map(nextMarker);
  return matches.map((match, i) => {
    if (!match || match[1] || i === 0) return match !== null;
    const [marker, next] = [match[2], nextMarker(match[2])];
    if (next === "roman") return followers.indexOf(next) !== followers.lastIndexOf(next);
    const hasOthers =
      next === marker ? (counts.get(marker) ?? 0) > 1 : counts.has(next) || followers.includes(marker);
    const isInList = /^[–—]$/.test(marker) ? matches[i - 1] || matches[i + 1] : hasOthers;
    return Boolean(isInList) || (ENDS_CLAUSE.test(lines[i - 1]) && !/^\p{Lu}\.$/u.test(marker));
  });
}

function startsByLine(passage: string): number[] {
  const lines = passage.split(/(?<=\n|\r(?!\n))/);
  const isItem = findItems(lines);
  const starts: number[] = [];
  for (let i = 1, at = lines[0].length; i < lines.length; at += lines[i++].length) {
    const [last, line] = [lines[i - 1], lines[i]];
    const endsList = isItem[i - 1] && last.length < SHORT_LINE && /^\p{Lu}/u.test(line);
    const isApart = LONE_LINE.test(last) || LONE_LINE.test(line) || UNDERLINE.test(last);
    if (isItem[i] || endsList || isApart || (/^>/.test(line) && !/^>/.test(last))) starts.push(at);
  }
  return starts;
}

/** Opening tags go with the text after them, and closing tags with the text before them. */
function startsByTag(passage: string): number[] {
  const starts: number[] = [];
  let [hasText, done] = [false, 0];
  for (const { 0: tag, 1: slash, 2: lineBreak, index } of passage.matchAll(BLOCK_TAG)) {
    if (index < done) continue;
    hasText ||= /\S/.test(passage.slice(done, index).replace(/<[^<>]*>/g, ""));
    done = CLOSING_TAGS.lastIndex = index + tag.length;
    if (!hasText) continue;
    if ((slash || lineBreak) && CLOSING_TAGS.test(passage)) done = CLOSING_TAGS.lastIndex;
    starts.push(slash || lineBreak ? done : index);
    hasText = false;
  }
  return starts;
}

/** Returns the offsets at which the blocks after the first begin. */
export function blockStarts(passage: string): number[] {
  const byLine = /\S[^\S\r\n]*[\r\n]\s*\S/.test(passage) ? startsByLine(passage) : [];
  const starts = passage.includes("<") ? [...byLine, ...startsByTag(passage)] : byLine;
  return [...new Set(starts)].sort((a, b) => a - b);
}

/** Segments each block as a paragraph of its own. */
export function byBlocks(segment: Segmenter): Segmenter {
  return (passage, edges) => {
    const starts = edges ? blockStarts(passage) : [];
    if (!edges || starts.length === 0) return segment(passage, edges);
    return [0, ...starts].flatMap((from, i) =>
      segment(passage.slice(from, starts[i]), {
        opens: i > 0 || edges.opens,
        closes: i < starts.length || edges.closes,
      })
        .filter(({ length }) => length > 0)
        .map((tokens) =>
          tokens.map((token) => ({ ...token, start: from + token.start, end: from + token.end })),
        ),
    );
  };
}
