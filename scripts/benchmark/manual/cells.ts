/** Turns figures into the cells of a table, for the terminal and for the manual. */
import { groupDigits } from "../../terminal/messages.js";
import type { Figures } from "../results.js";

/** The first pattern that fits a column's name gives its decimals. Scores and all other figures have two. */
const DECIMALS: [RegExp, number][] = [
  [/Model MB|Start-up|Calibration|ROC|least confident|Precision|Recall|AER/, 1],
  [
    /\b(MB|ms)\b|Training s|^(Trees|From nothing|Parsed once|Parsed after each edit|With learning|Errors|Crossing arcs|Words of text|Percent of the limit)$|significance/,
    0,
  ],
];

/** A missing figure gives an empty cell. */
export function formatFigure(value: number | undefined, column: string, decimals?: number): string {
  if (value === undefined || Number.isNaN(value)) return "";
  // A timing is good to three significant digits at best.
  const threeDigits = Number(value.toPrecision(3));
  if (["Seconds", "Speed-up"].includes(column)) return String(threeDigits);
  if (column.endsWith("/s")) return groupDigits(threeDigits);
  const digits = decimals ?? DECIMALS.find(([pattern]) => pattern.test(column))?.[1] ?? 2;
  return digits === 0 ? groupDigits(value) : value.toFixed(digits);
}

/** Merges the rows' columns, so that a column that only some rows have stands before those that follow it there. */
function columnsOf(figures: Figures): string[] {
  const columns: string[] = [];
  for (const names of Object.values(figures).map(Object.keys)) {
    for (const [i, name] of names.entries()) {
      if (columns.includes(name)) continue;
      const next = names.slice(i + 1).find((later) => columns.includes(later));
      columns.splice(next === undefined ? columns.length : columns.indexOf(next), 0, name);
    }
  }
  return columns;
}

/** A table with every figure. `corner` heads the column of row names. */
export function cellsOf(corner: string, figures: Figures): string[][] {
  const columns = columnsOf(figures);
  const rows = Object.entries(figures).map(([name, row]) => [
    name,
    ...columns.map((column) => formatFigure(row[column], column)),
  ]);
  return [[corner, ...columns], ...rows];
}
