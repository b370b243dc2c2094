/** Finds the columns of a parallel text that hold sentences, among those that hold ids, scores or language codes. */

import { withSample } from "../markup/sample.js";
import type { NumberedLines } from "../markup/source.js";

export interface Layout {
  /** The indices of the columns with text. Undefined if all columns have text. */
  texts?: number[];
  width?: number;
  /** The number of the line that names the columns. */
  header?: number;
  isQuoted?: boolean;
}

const SAMPLE_LINES = 200;
/** Matches an id, such as `101`, `s12`, `doc-3:7`, `0.93` or a web address. */
const ID = /^(?=.*[\p{N}_/])[\p{N}\p{P}\p{S}A-Za-z]+$|^[\da-f]{8,}$/u;
/** Matches a code, such as `eng`, `pt-BR`, `EN` or `news`. */
const CODE = /^([a-z][\w-]+|[A-Z]{2,}|)$/;

/** Matches the header of a column of ids or scores. pandas leaves that header empty. */
const ID_NAME = /id|n[or]|num|index|key|line|score|#|^$/i;
const IN_QUOTES = /^"((?:[^"]|"")*)"$/;

/** A spreadsheet puts quotes round a cell that holds some, and doubles those. It may do so for every cell. */
export function unescaped(cell: string, { isQuoted }: Layout): string {
  const inner = IN_QUOTES.exec(cell.trim())?.[1];
  return inner !== undefined && (isQuoted || inner.includes('""')) ? inner.replaceAll('""', '"') : cell;
}

export function cellsOf(line: string): string[] {
  return line.split(/\t|\|\|\|/).map((cell) => cell.trim());
}

/** Whether most cells are ids. A few may be missing. */
const holdsIds = (cells: string[]): boolean =>
  cells.filter((cell) => ID.test(cell)).length > cells.length / 2;
const holdsCodes = (cells: string[]): boolean =>
  cells.length > 1 &&
  cells.every((cell) => CODE.test(cell)) &&
  new Set(cells).size <= Math.max(1, cells.length / 5);

function layoutOf(sample: [string, number][], sides: number): Layout {
  const filled = sample.filter(([text]) => text.trim() !== "");
  const written = filled.map(([text]) => cellsOf(text));
  // Two sentences in quotes are just direct speech, unless every line is quoted.
  const isQuoted =
    written.length > 2 &&
    written.every((row) => row.length > 1 && row.every((cell) => cell === "" || IN_QUOTES.test(cell)));
  const rows = written.map((row) => row.map((cell) => unescaped(cell, { isQuoted })));
  const widths = rows.map(({ length }) => length).sort((a, b) => a - b);
  // The first row may name the columns.
  const body = rows.length > 2 ? rows.slice(1) : rows;
  const columns = Array.from({ length: Math.min(100, widths[widths.length >> 1] ?? 0) }, (_, i) =>
    body.map((row) => row[i] ?? ""),
  );
  const places = [...columns.keys()];
  const ids = places.filter((i) => holdsIds(columns[i]));
  const others = places.filter((i) => !ids.includes(i));
  const varied = others.filter((i) => !holdsCodes(columns[i]));
  const texts = varied.length >= sides ? varied : others;
  if (texts.length === places.length) return { isQuoted };
  // Numerals beside single words may be a text and its translation. Beside sentences, they are ids.
  if (
    texts.length < sides &&
    !texts.some((i) => columns[i].every((cell) => /\S\s\S|\P{ASCII}{6}/u.test(cell)))
  )
    return { isQuoted };
  // `id1` is a header above a column of numbers, but is itself an id in a column of such ids.
  const hasHeader =
    ids.length > 0 &&
    rows[0].length === columns.length &&
    rows[0].every((cell, i) =>
      ids.includes(i)
        ? ID_NAME.test(cell) && !(/\d/.test(cell) && /^\D/.test(body[body.length - 1][i] ?? ""))
        : /^[\p{L}\d_-]*( \S+)?$/u.test(cell),
    );
  return { texts, width: columns.length, header: hasHeader ? filled[0][1] : undefined, isQuoted };
}

/**
 * Detects the layout from the first lines, and returns it with all the lines. `sides` is how many sentences a line
 * should have.
 */
export async function findLayout(lines: NumberedLines, sides: number): Promise<[Layout, NumberedLines]> {
  const [sample, whole] = await withSample(lines, SAMPLE_LINES, ([text]) => text.length);
  return [layoutOf(sample, sides), whole];
}
