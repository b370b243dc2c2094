/** A table of results, and the formats that it is written in. In each, users' text stays text. */

/** A cell's value, or undefined for an empty cell. */
export type Value = string | number | undefined;

export interface Column {
  title: string;
  /** The number of decimals. Set only for a column of numbers. */
  digits?: number;
}

export interface Table {
  columns: Column[];
  rows: Value[][];
}

/** A column's title, how to read its value from a row and, for numbers, the decimals. */
export type Field<Row> = [title: string, read: (row: Row) => Value, digits?: number];

/** Builds a table, without the columns that have no value in any row. */
export function tableOf<Row>(rows: readonly Row[], columns: readonly Field<Row>[]): Table {
  const filled = columns.filter(
    ([, read]) => rows.length === 0 || rows.some((row) => read(row) !== undefined),
  );
  return {
    columns: filled.map(([title, , digits]) => ({ title, digits })),
    rows: rows.map((row) => filled.map(([, read]) => read(row))),
  };
}

/** Replaces control characters, which XML forbids and which would break a row in the other formats. */
export function printable(text: string): string {
  return text.replace(/[\t\n\r\u2028\u2029]/g, " ").replace(/[\p{Cc}\uFFFE\uFFFF]/gu, "\uFFFD");
}

export function formatValue(value: Value, { digits = 0 }: Column): string {
  return typeof value === "number"
    ? value.toFixed(digits).replace(/^-(?=[0.]+$)/, "")
    : printable(value ?? "");
}

function cellsOf({ columns, rows }: Table, quote: (text: string) => string): string[][] {
  const format = (value: Value, i: number): string =>
    typeof value === "string" ? quote(printable(value)) : formatValue(value, columns[i]);
  return [columns.map(({ title }) => title), ...rows].map((row) => row.map(format));
}

/** A spreadsheet would run a cell that begins like a formula, unless an apostrophe comes first. */
function quoteCsv(text: string): string {
  const inert = /^\s*[=+\-@]/.test(text) ? `'${text}` : text;
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function toCsv(table: Table): string {
  return cellsOf(table, quoteCsv)
    .map((row) => `${row.join(",")}\n`)
    .join("");
}

/** The rows as objects, with unrounded numbers. */
export function recordsOf({ columns, rows }: Table): Record<string, string | number | null>[] {
  return rows.map((row) => Object.fromEntries(row.map((value, i) => [columns[i].title, value ?? null])));
}

function toJson(table: Table): string {
  return `${JSON.stringify(recordsOf(table), null, 2)}\n`;
}

function toMarkdown(table: Table): string {
  const [head, ...body] = cellsOf(table, (text) => text.replace(/[\\`*_[\]<>|&~$]/g, "\\$&"));
  const rule = table.columns.map(({ digits }) => (digits === undefined ? "---" : "---:"));
  return [head, rule, ...body].map((row) => `| ${row.join(" | ")} |\n`).join("");
}

const LATEX_NAMES: Record<string, string> = {
  "\\": "textbackslash",
  "~": "textasciitilde",
  "^": "textasciicircum",
  "<": "textless",
  ">": "textgreater",
  "|": "textbar",
  "·": "textperiodcentered",
  "±": "textpm",
};

function quoteLatex(text: string): string {
  const quoted = text.replace(/[#$%&_{}\\~^<>|·±]/g, (sign) =>
    sign in LATEX_NAMES ? `\\${LATEX_NAMES[sign]}{}` : `\\${sign}`,
  );
  // At the start of a row, `[` and `*` would be read as part of the `\\` before it. Two hyphens would become a dash.
  return quoted.replace(/^\s*[[*]/, "{}$&").replace(/-(?=-)/g, "-{}");
}

function toLatex(table: Table): string {
  const [head, ...body] = cellsOf(table, quoteLatex).map((row) => `${row.join(" & ")} \\\\`);
  const alignment = table.columns.map(({ digits }) => (digits === undefined ? "l" : "r")).join("");
  return [
    `\\begin{tabular}{${alignment}}`,
    "\\hline",
    head,
    "\\hline",
    ...body,
    "\\hline",
    "\\end{tabular}\n",
  ].join("\n");
}

/** The table formats, keyed by file extension. */
export const TABLE_FORMATS: Record<string, (table: Table) => string> = {
  csv: toCsv,
  json: toJson,
  md: toMarkdown,
  tex: toLatex,
};
