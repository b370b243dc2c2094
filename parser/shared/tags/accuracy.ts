/** Counts the share of dev words that get each column right. Whole cells must match. */
import { type Corpus, filledColumns } from "../corpus/corpus.js";
import type { Example, Instance } from "../instance/instance.js";
import type { TaggedColumn } from "./columns.js";

export class ColumnAccuracy {
  private readonly right: Map<TaggedColumn, number>;
  private readonly words: number;

  /** Only the columns that dev fills are scored. */
  constructor(columns: readonly TaggedColumn[], dev: Corpus) {
    const filled = filledColumns(dev);
    this.right = new Map(columns.filter((column) => filled.includes(column)).map((column) => [column, 0]));
    this.words = dev.words;
  }

  add({ sentence }: Instance, gold: Example): void {
    for (const [column, count] of this.right)
      this.right.set(
        column,
        count + gold.words.filter((word, i) => word[column] === sentence.words[i][column]).length,
      );
  }

  percentages(): Partial<Record<TaggedColumn, number>> {
    return Object.fromEntries([...this.right].map(([column, count]) => [column, (100 * count) / this.words]));
  }
}
