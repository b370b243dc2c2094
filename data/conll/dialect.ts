/** The CoNLL dialects: how to tell them apart, and how their rows map to CoNLL-U's ten columns. */
import { withoutQuoting } from "./quoting.js";
import { BLANK } from "./sentence.js";

export type Dialect =
  | { name: "CoNLL-U" }
  /** This dialect has 6 or 8 columns. With all ten, CoNLL-X is read as CoNLL-U. */
  | { name: "CoNLL-X"; width: number }
  | { name: "CoNLL-2009" }
  | { name: "CoNLL-U Plus"; columns: string[] };

export const COLUMNS_HEADER = /^\uFEFF*#\s*global\.columns\s*=(.*)/;

const CONLLU_COLUMNS = ["ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC"];
const CONLL09_WIDTH = 12;

/** Uses the most common number of columns, so that one broken row does not decide. */
export function detectDialect(start: string): Dialect {
  const lines = withoutQuoting(start.split("\n", 200).join("\n"))
    .split("\n")
    .map((line) => line.trim());
  const header = COLUMNS_HEADER.exec(lines.find((line) => line !== "") ?? "");
  const columns = header?.[1].trim().split(/\s+/);
  if (columns)
    return columns.join() === CONLLU_COLUMNS.join() ? { name: "CoNLL-U" } : { name: "CoNLL-U Plus", columns };

  const widths = lines.filter((line) => /^\d/.test(line)).map((line) => line.split("\t").length);
  const isCommonest = (test: (width: number) => boolean): boolean =>
    2 * widths.filter(test).length > widths.length;
  if (isCommonest((width) => width >= CONLL09_WIDTH)) return { name: "CoNLL-2009" };
  const width = [6, 8].find((narrow) => isCommonest((other) => other === narrow));
  return width === undefined ? { name: "CoNLL-U" } : { name: "CoNLL-X", width };
}

/** How many columns a row must have. */
export function widthOf(dialect: Dialect): number {
  switch (dialect.name) {
    case "CoNLL-U":
      return CONLLU_COLUMNS.length;
    case "CoNLL-X":
      return dialect.width;
    case "CoNLL-2009":
      return CONLL09_WIDTH;
    case "CoNLL-U Plus":
      return dialect.columns.length;
  }
}

/** The ten CoNLL-U cells for a row that is wide enough. `position` is used as the id if the row has none. */
export function toConlluCells(cells: string[], dialect: Dialect, position: number): string[] {
  switch (dialect.name) {
    case "CoNLL-U":
      return cells;
    case "CoNLL-X":
      return CONLLU_COLUMNS.map((_, index) => (index < dialect.width ? cells[index] : BLANK));
    case "CoNLL-2009":
      return fromConll09(cells);
    case "CoNLL-U Plus":
      return fromConlluPlus(cells, dialect.columns, position);
  }
}

/** Each gold column has a predicted one to its right, which is used where the gold one is empty. */
function fromConll09(cells: string[]): string[] {
  const isEmpty = (cell: string): boolean => cell === BLANK || cell === "-1" || cell === "";
  const either = (gold: number): string => cells[isEmpty(cells[gold]) ? gold + 1 : gold];
  const head = isEmpty(either(8)) ? BLANK : either(8);
  return [cells[0], cells[1], either(2), either(4), either(4), either(6), head, either(10), BLANK, BLANK];
}

/** Columns that CoNLL-U lacks go to MISC, as NAME=value, so that nothing is lost. */
function fromConlluPlus(cells: string[], columns: string[], position: number): string[] {
  const standard = CONLLU_COLUMNS.map((name) => cells[columns.indexOf(name)] ?? BLANK);
  if (!columns.includes("ID")) standard[0] = String(position);
  const misc = standard[9] === BLANK || standard[9] === "" ? [] : [standard[9]];
  columns.forEach((name, index) => {
    if (CONLLU_COLUMNS.includes(name) || cells[index] === BLANK || cells[index] === "") return;
    misc.push(`${name}=${cells[index].replaceAll("\\", "\\\\").replaceAll("|", "\\p")}`);
  });
  standard[9] = misc.join("|");
  return standard;
}
