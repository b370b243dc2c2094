/** The level 1 checks: the kinds of line, the columns and the ids. */
import { quote } from "../faults.js";
import { COLUMNS, type Line, numbersOf, pattern, type Report, type Row, SPACE } from "./findings.js";
import { BLANK_LINE } from "./lines.js";

export interface Layout {
  comments: Line[];
  rows: Row[];
  /** Whether every row could be read and is numbered correctly. Only then are the checks across rows meaningful. */
  isWellFormed: boolean;
}

const ANY_SPACE = pattern(SPACE);
/** At the edge of a cell, UD's validator counts the four ASCII separators as space too. */
const SPACING_FAULTS = [
  { check: "leading-whitespace", fault: "starts with a space", test: pattern(`^[${SPACE}\\x1c-\\x1f]`) },
  { check: "trailing-whitespace", fault: "ends with a space", test: pattern(`[${SPACE}\\x1c-\\x1f]$`) },
  { check: "repeated-whitespace", fault: "has two spaces in a row", test: pattern(`${SPACE}{2}`) },
];

function kindOf(id: string): Row["kind"] | undefined {
  if (/^[1-9]\d*$/.test(id)) return "word";
  if (/^[1-9]\d*-[1-9]\d*$/.test(id)) return "range";
  return /^\d+\.[1-9]\d*$/.test(id) ? "empty node" : undefined;
}

function checkCells(cells: readonly string[], line: number, report: Report): void {
  COLUMNS.forEach((column, index) => {
    const cell = cells[index];
    const name = column.toUpperCase();
    const isWord = column === "form" || column === "lemma";
    if (cell === "") report(line, "empty-column", `${name} is empty; write _ for no value`);
    else if (isWord && ANY_SPACE.test(cell) && kindOf(cells[0]) === "range") {
      report(
        line,
        "invalid-whitespace-mwt",
        `a multiword token cannot have a space, as ${name} ${quote(cell)} does`,
      );
    } else if (!isWord && column !== "misc" && ANY_SPACE.test(cell)) {
      report(line, "invalid-whitespace", `${name} cannot have a space, as ${quote(cell)} does`);
    } else {
      for (const { check, fault, test } of SPACING_FAULTS)
        if (test.test(cell)) report(line, check, `${name} ${quote(cell)} ${fault}`);
    }
  });
}

function readRow({ number: line, text }: Line, report: Report): Row | undefined {
  const cells = text.split("\t");
  if (!/^\p{Nd}/u.test(text))
    report(line, "invalid-line", `${quote(text)} starts with neither a digit nor #`);
  else if (cells.length !== COLUMNS.length) {
    report(
      line,
      "number-of-columns",
      `found ${cells.length} columns where CoNLL-U has 10; separate them with single tabs`,
    );
  } else {
    checkCells(cells, line, report);
    const [id, form, lemma, upos, xpos, feats, head, deprel, deps, misc] = cells;
    const kind = kindOf(id);
    if (kind) return { line, kind, id, form, lemma, upos, xpos, feats, head, deprel, deps, misc };
    report(
      line,
      "invalid-word-id",
      `the id ${quote(id)} is not a number from 1, a range (1-2) or a decimal (1.1)`,
    );
  }
  return undefined;
}

function checkNumbering(rows: readonly Row[], report: Report): void {
  const wordCount = rows.filter((row) => row.kind === "word").length;
  const ranges: [number, number][] = [];
  let [word, emptyNodes] = [0, 0];
  for (const { line, kind, id } of rows) {
    const [first, second] = numbersOf(id);
    emptyNodes = kind === "empty node" ? emptyNodes + 1 : 0;
    if (kind === "word") {
      if (first !== word + 1) report(line, "word-id-sequence", `the id is ${id} where ${word + 1} belongs`);
      word = first;
    } else if (kind === "empty node") {
      if (first !== word || second !== emptyNodes) {
        report(line, "misplaced-empty-node", `the empty node is ${id} where ${word}.${emptyNodes} belongs`);
      } else if (ranges.some(([from]) => from > word)) {
        report(line, "misplaced-empty-node", `the empty node ${id} must stand before the range above it`);
      }
    } else if (first <= word)
      report(line, "misplaced-word-interval", `the range ${id} must stand before word ${first}`);
    else if (second < first) report(line, "reversed-word-interval", `the range ${id} runs backward`);
    else if (second > wordCount) report(line, "word-interval-out", `the range ${id} runs past the last word`);
    else if (ranges.some(([from, to]) => from <= second && first <= to)) {
      report(line, "overlapping-word-intervals", `the range ${id} overlaps an earlier one`);
    } else ranges.push([first, second]);
  }
}

export function checkLayout(lines: readonly Line[], report: Report): Layout {
  const layout: Layout = { comments: [], rows: [], isWellFormed: true };
  const last = lines[lines.length - 1];
  let rowLines = 0;
  for (const line of lines) {
    const { number, text } = line;
    if (text !== text.normalize("NFC")) {
      report(
        number,
        "unicode-normalization",
        "the line is not in Unicode's composed form; normalize the file to NFC",
      );
    }
    if (text.startsWith("#")) {
      if (rowLines > 0)
        report(number, "misplaced-comment", "a comment among words; move it above the sentence");
      layout.comments.push(line);
    } else if (!BLANK_LINE.test(text)) {
      const row = readRow(line, report);
      if (row) layout.rows.push(row);
      rowLines++;
    } else if (text !== "")
      report(number, "pseudo-empty-line", "the line looks blank but has spaces; remove them");
  }
  if (!BLANK_LINE.test(last.text))
    report(last.number, "missing-empty-line", "a blank line must follow the last sentence");
  else if (rowLines === 0)
    report(last.number, "empty-sentence", "this blank line ends no sentence; remove it");

  layout.isWellFormed = rowLines > 0 && layout.rows.length === rowLines;
  if (!layout.isWellFormed) return layout;
  checkNumbering(layout.rows, (...fault) => {
    layout.isWellFormed = false;
    report(...fault);
  });
  return layout;
}
