/** Streams the rows of a CSV or TSV file, and finds the character between its cells. */
import { pipeline, Readable } from "node:stream";
import { CsvError, type Options, parse } from "csv-parse";
import { parse as parseAll } from "csv-parse/sync";
import { MAX_LINE_BYTES } from "../conll/blocks.js";
import { InputError } from "../errors/errors.js";
import { withSample } from "./sample.js";
import type { NumberedLines } from "./source.js";

export interface TableRow {
  cells: string[];
  line: number;
}

/** The delimiters, in the order in which they win a tie. */
const DELIMITERS = ["\t", ",", ";", "|"];
const SAMPLE_LINES = 200;
const MOST_CELLS = 1000;
const LENIENT: Options = { relax_quotes: true, relax_column_count: true, record_delimiter: "\n" };

/** Files with tabs are often written without quoting, so that a cell may begin with a quote that it never closes. */
function quoteFor(delimiter: string, lines: string[]): string | false {
  if (delimiter !== "\t") return '"';
  const cells = lines.flatMap((line) => line.split("\t")).filter((cell) => cell.includes('"'));
  const count = (pattern: RegExp): number => cells.filter((cell) => pattern.test(cell)).length;
  const [opening, closing] = [count(/^"/), count(/"$/)];
  return opening > 0 && opening === closing && count(/^[^"].*"./) === 0 ? '"' : false;
}

/** Counts the rows that have the commonest number of cells, of those that have several. */
function regularRows(lines: string[], delimiter: string): number {
  const quote = quoteFor(delimiter, lines);
  const rows: string[][] = parseAll(lines.join("\n"), {
    ...LENIENT,
    delimiter,
    quote,
    skip_records_with_error: true,
  });
  const counts = new Map<number, number>();
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  return Math.max(0, ...counts.values());
}

function findDelimiter(lines: string[]): string {
  const scores = DELIMITERS.map((delimiter) => regularRows(lines, delimiter));
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}

/** Yields the rows that have any content, each with its first line. */
export async function* rowsOf(lines: NumberedLines, file: string, given?: string): AsyncGenerator<TableRow> {
  const [start, whole] = await withSample(lines, SAMPLE_LINES, ([text]) => text.length);
  const sample = start.map(([text]) => text);
  // A spreadsheet may name its delimiter on the first line.
  const stated = /^"?sep=(.)"?$/.exec(sample[0] ?? "")?.[1];
  const delimiter = stated ?? given ?? findDelimiter(sample);
  async function* texts(): AsyncGenerator<string> {
    for await (const [text, line] of whole) yield stated && line === 1 ? "\n" : `${text}\n`;
  }
  let line = 1;
  const firstLines = new WeakMap<string[], number>();
  const parser = parse({
    ...LENIENT,
    delimiter,
    quote: quoteFor(delimiter, sample),
    // A quote after a space opens a cell only if the spaces are trimmed, which would also drop a list's first tab.
    ltrim: delimiter !== "\t" && sample[0]?.includes(`${delimiter} `),
    max_record_size: MAX_LINE_BYTES,
    // The rows are numbered as they are parsed, so that `line` is right when the parser fails.
    on_record: (cells, { lines }) => {
      firstLines.set(cells, line);
      line = lines + 1;
      return cells;
    },
  });
  try {
    // Errors of the pipeline surface in the stream that it returns.
    for await (const cells of pipeline(Readable.from(texts()), parser, () => {})) {
      const row: TableRow = { cells, line: firstLines.get(cells) as number };
      if (row.cells.length > MOST_CELLS)
        throw InputError.at(
          { file, line: row.line },
          `the row has over ${MOST_CELLS} cells; is this a table?`,
        );
      if (row.cells.some((cell) => cell.trim() !== "")) yield row;
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw InputError.at(
      { file, line },
      "the row does not end within 1 MB, or before the file ends; close its quote",
    );
  }
}
