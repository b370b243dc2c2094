/** Undoes what a spreadsheet does on saving: it puts a cell in quotes, and doubles the quotes inside. */

/** Matches a cell that starts with a quote and has more characters after it. */
const OPENING_QUOTE = /"(?<![^\t\n\uFEFF]")[^\t\r\n]/;
const PARAGRAPH_START = /(?<=\n)(?=[ \t\r]*\n)/;
const CELL = /[^\t\r\n\uFEFF]+/g;
const COMMENT = /(?<=^|\n)\uFEFF*#[^\n]*/g;

function isQuoted(cell: string): boolean {
  return (
    cell.length > 1 &&
    cell[0] === '"' &&
    cell.at(-1) === '"' &&
    !cell.slice(1, -1).replaceAll('""', "").includes('"')
  );
}

function unquotedCell(cell: string): string {
  return isQuoted(cell) ? cell.slice(1, -1).replaceAll('""', '"') : cell;
}

/** Unquotes a row of a table, in which either all cells are quoted or just those that need it. */
export function unquotedRow(cells: string[]): string[] {
  const quoted = cells.filter((cell) => cell.includes('"'));
  if (quoted.length === 0 || !quoted.every(isQuoted)) return cells;
  const isSaved = quoted.length > 1 || /[",;]/.test(quoted[0].slice(1, -1));
  return isSaved ? cells.map(unquotedCell) : cells;
}

/**
 * A word may have quotes of its own. So a sentence is unquoted only if no cell has a bare quote, and some cell is
 * typical of a spreadsheet: a quoted comment, a final `"_"`, or a cell with a quote or separator inside that the `#
 * text` comment does not show.
 */
function unquoted(sentence: string): string {
  if (!OPENING_QUOTE.test(sentence)) return sentence;
  const comments = sentence.match(COMMENT)?.join("\n") ?? "";
  const cells =
    sentence
      .replace(COMMENT, "")
      .match(CELL)
      ?.filter((cell) => cell.includes('"')) ?? [];
  const sign = /\t"_"[\t\r\n]*\n/.test(`${sentence}\n`)
    ? '"_"'
    : cells.find((cell) => /^# |[",;]/.test(cell.slice(1, -1)));
  if (sign === undefined || !cells.every(isQuoted) || comments.includes(sign)) return sentence;
  return sentence.replace(CELL, unquotedCell);
}

/** Searching for quotes first is far faster than trying the pattern on the whole block. */
function hasOpeningQuote(text: string): boolean {
  for (let at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1))
    if (OPENING_QUOTE.test(text.slice(Math.max(0, at - 1), at + 2))) return true;
  return false;
}

/** Removes a spreadsheet's quoting, and keeps the line numbers. */
export function withoutQuoting(text: string): string {
  return hasOpeningQuote(text) ? text.split(PARAGRAPH_START).map(unquoted).join("") : text;
}
