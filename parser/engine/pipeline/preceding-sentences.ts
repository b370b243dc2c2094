/** Remembers the last sentences of a text, so that a result does not depend on where the text is cut into batches. */
import type { Sentence } from "../../../data/conll/sentence.js";

export class PrecedingSentences {
  private readonly count: number;
  private last: readonly Sentence[] = [];

  constructor(count: number) {
    this.count = count;
  }

  /** Returns the sentences that came before this batch, and moves past the batch. */
  advance(batch: readonly Sentence[]): readonly Sentence[] {
    const { count, last } = this;
    if (count > 0) this.last = [...last, ...batch.filter(({ words }) => words.length > 0)].slice(-count);
    return last;
  }
}
