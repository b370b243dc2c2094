/**
 * Draws a tree for a terminal, with one word per line. The form comes last, so that its width cannot disturb the
 * columns.
 */
import { BLANK, type Word } from "../conll/sentence.js";
import { type Correction, captionOf, glossOf, type Picture } from "./picture.js";

const [UP, DOWN, LEFT, RIGHT] = [1, 2, 4, 8];
/** The box-drawing characters, indexed by the sum of the directions in which lines leave a cell. */
const BOXES = " ╵╷│╴╯╮┤╶╰╭├─┴┬┼";

/** The line that joins a head to all its dependents. Rows are words, from 0. */
interface Trunk {
  top: number;
  bottom: number;
  /** The column, counted from the right. */
  column: number;
}

/** The trunks, keyed by the head's id. A trunk lies left of its dependents' trunks, and shares no cell with another. */
function placeTrunks(words: readonly Word[]): Map<number, Trunk> {
  const dependents = Array.from({ length: words.length + 1 }, (): number[] => []);
  for (const { id, head } of words) dependents[head ?? 0].push(id);
  const topDown = [...dependents[0]];
  for (const id of topDown) topDown.push(...dependents[id]);
  const trunks = new Map<number, Trunk>();
  const byColumn: Trunk[][] = [];
  for (const head of topDown.reverse().filter((id) => dependents[id].length > 0)) {
    const own = dependents[head];
    const [top, bottom] = [Math.min(head, own[0]) - 1, Math.max(head, own[own.length - 1]) - 1];
    let column = own.reduce((least, id) => Math.max(least, 1 + (trunks.get(id)?.column ?? -1)), 0);
    while (byColumn[column]?.some((other) => other.top <= bottom && top <= other.bottom)) column++;
    const trunk = { top, bottom, column };
    byColumn[column] = [...(byColumn[column] ?? []), trunk];
    trunks.set(head, trunk);
  }
  return trunks;
}

function drawBranches(words: readonly Word[]): string[] {
  const trunks = placeTrunks(words);
  const width = 1 + [...trunks.values()].reduce((most, { column }) => Math.max(most, column + 1), 0);
  const grid = words.map(() => new Uint8Array(width));
  for (const { top, bottom, column } of trunks.values()) {
    for (let row = top; row <= bottom; row++)
      grid[row][column] = (row > top ? UP : 0) | (row < bottom ? DOWN : 0);
  }
  return words.map(({ id, head }, row) => {
    const own = trunks.get(id)?.column ?? -1;
    const from = head === null ? own : (trunks.get(head)?.column ?? width - 1);
    const cells = Array.from(grid[row], (vertical, column) => {
      if (column > from) return `${BOXES[vertical]} `;
      if (column === from) return `${head === 0 ? "●" : BOXES[vertical | RIGHT]}─`;
      // A branch passes behind a trunk that it only crosses.
      return `${BOXES[vertical === 0 || column === own ? vertical | LEFT | RIGHT : vertical]}─`;
    });
    return cells.reverse().join("");
  });
}

/** Replaces control characters, which could send commands to the terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, "\uFFFD");
}

function describeCorrection({ head, label }: Correction): string {
  return label === undefined ? "✗ no such word" : `✗ ${label} of ${head ?? "another word"}`;
}

export function drawAsText(picture: Picture, isColoured = false): string {
  const { sentence, corrections } = picture;
  const { words } = sentence;
  const rows = words.map(({ id, deprel, upos }) => {
    const correction = corrections?.get(id);
    return [String(id), deprel, upos, correction ? describeCorrection(correction) : ""].map((cell) =>
      cell === BLANK ? "" : printable(cell),
    );
  });
  const widths = [0, 1, 2, 3].map((column) =>
    rows.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  const lines = drawBranches(words).map((branch, i) => {
    const cells = rows[i].map((cell, column) => cell.padEnd(widths[column])).filter((cell) => cell !== "");
    const gloss = glossOf(words[i]) && `  ‘${glossOf(words[i])}’`;
    const line = `${cells.join(" ")}  ${printable(words[i].form + gloss)}`;
    return `${branch} ${isColoured && corrections?.has(i + 1) ? `\x1b[31m${line}\x1b[39m` : line}`;
  });
  const caption = Object.values(captionOf(picture)).filter((line) => line !== "");
  return `${[...caption.map((line) => `# ${printable(line)}`), ...lines].join("\n")}\n\n`;
}
