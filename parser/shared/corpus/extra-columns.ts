/** The columns that no parser learns from. A corpus keeps them only when a stage may read them. */
import type { Sentence } from "../../../data/conll/sentence.js";
import { detached } from "../../../data/text/memoized.js";
import type { Example } from "../instance/instance.js";

export const EXTRA_COLUMNS = ["deps", "misc", "comments"] as const;
export type ExtraColumn = (typeof EXTRA_COLUMNS)[number];

/** For each kept column, a map from a sentence's address to its cells or comments, joined by line feeds. */
export type ExtraColumns = Partial<Record<ExtraColumn, Map<number, string>>>;

export function keepExtraColumns(extras: ExtraColumns, address: number, { words, comments }: Sentence): void {
  for (const column of EXTRA_COLUMNS) {
    const lines = (): string[] => (column === "comments" ? comments : words.map((word) => word[column]));
    extras[column]?.set(address, detached(lines().join("\n")));
  }
}

export function restoreExtraColumns(extras: ExtraColumns, address: number, example: Example): void {
  for (const column of EXTRA_COLUMNS) {
    const text = extras[column]?.get(address);
    if (text === undefined) continue;
    if (column === "comments") example.comments = text === "" ? [] : text.split("\n");
    else for (const [i, cell] of text.split("\n").entries()) example.words[i][column] = cell;
  }
}
