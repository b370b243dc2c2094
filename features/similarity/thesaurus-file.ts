/** A thesaurus on disk: a word, a similar word and their score on each line, as JoBimText has it too. */
import { headerOf, readWordTable, type TableFormat } from "../../data/files/word-table.js";

const FORMAT: TableFormat = {
  name: "thesaurus",
  version: 1,
  row: "a word, a similar word and a score",
  mostRows: 5e8,
};

export const THESAURUS_HEADER = headerOf(FORMAT);

/** JoBimText may give a word its tag, as in `park#NN`. */
function withoutTag(word: string): string {
  return word.includes("#") ? word.replace(/(?<=.)#[A-Z][A-Z$]*$/, "") : word;
}

/** Reads a thesaurus. Its rows may come in any order, and extra columns are ignored. */
export function readThesaurus(
  path: string,
  onPair: (word: string, similar: string, score: number) => void,
): Promise<void> {
  return readWordTable(path, FORMAT, ([word, similar, cell]) => {
    const score = cell ? Number(cell.replace(/^(\d+),(\d+)$/, "$1.$2")) : Number.NaN;
    if (!word || !similar || !Number.isFinite(score)) return false;
    onPair(withoutTag(word), withoutTag(similar), score);
    return true;
  });
}
