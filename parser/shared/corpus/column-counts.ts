/** Counts which input columns have values, to notice when a model's input lacks what it was trained on. */
import { type CleanRows, COLUMN } from "../../../data/conll/clean-rows.js";
import { BLANK } from "../../../data/conll/sentence.js";
import { INPUT_COLUMNS, type InputColumn, type InputWord } from "../../../features/words/properties.js";

export interface ColumnCounts {
  words: number;
  filled: Record<InputColumn, number>;
}

export class ColumnCounter implements ColumnCounts {
  words = 0;
  readonly filled = { form: 0, lemma: 0, upos: 0, xpos: 0, feats: 0 };

  add(words: readonly InputWord[]): void {
    const { filled } = this;
    this.words += words.length;
    for (const word of words) {
      if (word.form !== BLANK) filled.form++;
      if (word.lemma !== BLANK) filled.lemma++;
      if (word.upos !== BLANK) filled.upos++;
      if (word.xpos !== BLANK) filled.xpos++;
      if (word.feats !== BLANK) filled.feats++;
    }
  }

  addRows(rows: CleanRows): void {
    this.words += rows.words;
    for (const name of INPUT_COLUMNS) this.filled[name] += rows.filledIn(COLUMN[name]);
  }

  addComplete(words: number): void {
    this.words += words;
    for (const column of INPUT_COLUMNS) this.filled[column] += words;
  }

  merge(other: ColumnCounts): void {
    this.words += other.words;
    for (const column of INPUT_COLUMNS) this.filled[column] += other.filled[column];
  }
}

/** The columns that are far emptier than in training, with too many words seen for that to be chance. */
export function lackingColumns(
  { words, filled }: ColumnCounts,
  expected: Record<string, number>,
): InputColumn[] {
  return INPUT_COLUMNS.filter((column) => {
    const share = expected[column] ?? 0;
    return filled[column] < 0.1 * share * words && (1 - share) ** words < 0.01;
  });
}
