/** Finds which items of a line stand under each item of the line above it. */
import { areJoined, groupsOf } from "./morphemes.js";

export interface Item {
  text: string;
  /** The item's offset in its line. */
  at: number;
}

export interface Row {
  text: string;
  items: Item[];
}

export interface Placement {
  /** For each upper item, the indices of the lower items that belong to it. */
  cells: number[][];
  /** Whether the columns show where the items belong, although one is missing or left over. */
  isUneven?: boolean;
}

/** The ways in which programs and people count the width of text. Toolbox counts bytes or characters, by its version. */
const WIDTHS: ((text: string) => number)[] = [
  (text) => [...text].length,
  (text) => Buffer.byteLength(text),
  (text) => [...text.replace(/\p{M}/gu, "")].length,
  (text) => [...text.normalize()].length,
  (text) => Buffer.byteLength(text.normalize()),
];

const MOST_COLUMNS = 10_000;

export function isPunctuation(text: string): boolean {
  return /^\p{P}+$/u.test(text) && text !== "***";
}

/** With `byTabs`, an item may hold spaces or be empty. Otherwise braces may hold an item together, as in `{at first}`. */
export function rowOf(text: string, byTabs = false): Row {
  if (byTabs) return { text: "", items: text.split("\t").map((cell) => ({ text: cell.trim(), at: 0 })) };
  // A no-break space joins words, unless the line has no other spaces.
  const pattern = /[ \t]/.test(text.trim()) ? /\{[^{}]{0,200}\}(?!\S)|\S+(?:\u00a0\S+)*/g : /\S+/g;
  const items = Array.from(text.matchAll(pattern), ({ 0: item, index }) => ({
    text: item.replace(/^\{([^{}]*)\}$/, "$1").trim(),
    at: index,
  }));
  return { text, items };
}

/** The column at which each item starts. With `isIndented`, spaces before the first item do not count. */
function columnsOf({ text, items }: Row, widthOf: (text: string) => number, isIndented: boolean): number[] {
  let [column, done] = [0, isIndented ? items[0].at : 0];
  return items.map(({ at }) => {
    column += widthOf(text.slice(done, at));
    done = at;
    return column;
  });
}

/** Fails if some upper item has items below it, but none that starts where it does. */
function cellsByColumn(upper: number[], lower: number[]): number[][] | undefined {
  const cells = upper.map((): number[] => []);
  let above = -1;
  for (const [i, column] of lower.entries()) {
    while (above + 1 < upper.length && upper[above + 1] <= column) above++;
    if (above < 0 || (cells[above].length === 0 && upper[above] !== column)) return undefined;
    cells[above].push(i);
  }
  return cells;
}

function columnReadings(upper: Row, lower: Row): number[][][] {
  // Lines that nobody has padded would meet in columns only by chance.
  if (![upper, lower].some(({ text }) => text.includes("  ")) || lower.items.length > MOST_COLUMNS) return [];
  return [false, true].flatMap((isIndented) =>
    WIDTHS.flatMap((widthOf) => {
      const cells = cellsByColumn(
        columnsOf(upper, widthOf, isIndented),
        columnsOf(lower, widthOf, isIndented),
      );
      return cells ? [cells] : [];
    }),
  );
}

/** Pairs upper items with groups of lower ones in order. Punctuation need not be on both lines. */
function cellsByCount(upper: Row, lower: Row, groups: number[][]): number[][] | undefined {
  const isMark = (group: number[]): boolean => group.every((i) => isPunctuation(lower.items[i].text));
  const marks = upper.items.map(({ text }) => isPunctuation(text));
  const words = groups.filter((group) => !isMark(group));
  // Equal counts can hide a missing gloss, if only the lower line has an item for some punctuation.
  if (words.length === marks.filter((mark) => !mark).length) {
    let next = 0;
    return marks.map((mark) => (mark ? [] : words[next++]));
  }
  return groups.length === upper.items.length ? groups : undefined;
}

/**
 * Places the items of `lower`, or returns undefined if they do not match. `isDivided` says that several morphemes may
 * stand under one word. Otherwise one gloss is expected for each upper item.
 */
export function placeItems(upper: Row, lower: Row, isDivided: boolean): Placement | undefined {
  if (upper.items.length === 0 || lower.items.length === 0) return undefined;
  const indices = [...lower.items.keys()];
  const textAt = (i: number): string => lower.items[i].text;
  const singly = (): number[][] | undefined =>
    cellsByCount(
      upper,
      lower,
      indices.map((i) => [i]),
    );
  const grouped = (): number[][] | undefined =>
    cellsByCount(
      upper,
      lower,
      groupsOf(indices, (left, right) => areJoined(textAt(left), textAt(right))),
    );
  const counted = isDivided ? undefined : (singly() ?? grouped());
  if (counted) return { cells: counted };

  const readings = columnReadings(upper, lower);
  const isFilled = (cell: number[], i: number): boolean =>
    cell.length > 0 || isPunctuation(upper.items[i].text);
  const full = readings.find((cells) => cells.every(isFilled));
  // Nothing after the last column shows whether a further item is part of its gloss.
  if (full) return { cells: full, isUneven: !isDivided && full[full.length - 1].length > 1 };
  const cells = isDivided ? (grouped() ?? singly()) : undefined;
  if (cells) return { cells };
  // An item that was deleted with its column would move the last item to the left, so a gap is trusted only before that.
  const last = upper.items.findLastIndex(({ text }) => !isPunctuation(text));
  const gapped = readings.find((cells) => cells[last]?.length > 0);
  return gapped && { cells: gapped, isUneven: true };
}
