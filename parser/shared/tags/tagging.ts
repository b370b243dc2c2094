/** Writes predicted tags and lemmas into a sentence, and leaves alone what the input gave. */
import { BLANK, type Word } from "../../../data/conll/sentence.js";
import type { TaggedColumn } from "./columns.js";

/** For each column, whether each word's cell may be written. Code that gets undefined in its place writes every cell. */
export type OpenCells = Record<TaggedColumn, boolean[]>;

/** A cell is open if it is empty and its word has no tag in the `main` column. */
export function openCells(words: readonly Word[], main: TaggedColumn): OpenCells {
  const open = (column: TaggedColumn): boolean[] =>
    words.map((word) => word[main] === BLANK && word[column] === BLANK);
  return { lemma: open("lemma"), upos: open("upos"), xpos: open("xpos"), feats: open("feats") };
}

export function fillColumn(
  words: readonly Word[],
  column: TaggedColumn,
  open: OpenCells | undefined,
  cellOf: (index: number) => string,
): void {
  const isOpen = open?.[column];
  for (let i = 0; i < words.length; i++) if (!isOpen || isOpen[i]) words[i][column] = cellOf(i);
}
