/** Writes Markdown tables, and puts them after a page's markers. */
import type { Figures } from "../results.js";
import { cellsOf } from "./cells.js";

/** Gives a suite's recorded figures. */
export type FiguresOf = (suite: string) => Figures;

/** Makes the Markdown of one table. */
export type TableMaker = (figuresOf: FiguresOf) => string;

/** Sets flags and the names of encoders as code. */
function withCode(label: string): string {
  return label.includes("`") ? label : label.replace(/--\w[^,]*|^\S+\/\S+-\S+$/g, "`$&`");
}

const NO_RUN = "No run is recorded yet.";

/**
 * The first row is the heading. Rows and columns without a figure are left out, as their suite has no recorded run.
 * The padding is the formatter's, so that it leaves the table alone.
 */
export function markdownTable([heading, ...body]: readonly (readonly string[])[]): string {
  const filledRows = body.filter((row) => row.slice(1).some(Boolean));
  if (filledRows.length === 0) return NO_RUN;
  const isFilled = heading.map((_, i) => i === 0 || filledRows.some((row) => row[i]));
  const rows = [heading, ...filledRows].map((row) => row.filter((_, i) => isFilled[i]).map(withCode));
  const widths = rows[0].map((_, i) => Math.max(3, ...rows.map((row) => row[i].length)));
  const rule = widths.map((width, i) => (i === 0 ? "-".repeat(width) : `${"-".repeat(width - 1)}:`));
  return [rows[0], rule, ...rows.slice(1)]
    .map((row) => row.map((cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))))
    .map((row) => `| ${row.join(" | ")} |`)
    .join("\n");
}

export function figureTable(corner: string, figures: Figures): string {
  return markdownTable(cellsOf(corner, figures));
}

/** A table with all figures of some suites, one below the other. */
export const suiteTable =
  (corner: string, ...suites: string[]): TableMaker =>
  (figuresOf) =>
    figureTable(corner, Object.assign({}, ...suites.map(figuresOf)));

/** A marker, and the table after it if there is one yet. */
const GENERATED = new RegExp(String.raw`^<!-- generated: (\S+) -->\n(?:\n(?:\|.*\n|${NO_RUN}\n)+)?`, "gm");

export function markerNames(page: string): string[] {
  return Array.from(page.matchAll(GENERATED), ([, name]) => name);
}

export function fillTables(page: string, render: (name: string) => string): string {
  return page.replace(GENERATED, (_, name) => `<!-- generated: ${name} -->\n\n${render(name)}\n`);
}
