/** Scores words by each of the word metrics, and counts the outcomes. */
import type { Word } from "../../data/conll/sentence.js";
import type { Side } from "./breakdowns.js";
import { type Agreement, WORD_METRICS, type WordMetric, type WordMetricName } from "./metrics.js";
import { type Score, scoreOf } from "./score.js";

/** One word's scores. `counted` and `right` have a bit for each word metric, in the metrics' order. */
export interface WordScore {
  counted: number;
  right: number;
  isOov: boolean;
}

const METRICS: [string, WordMetric][] = Object.entries(WORD_METRICS);

export class WordScoreCounter {
  private readonly counts = METRICS.map(() => ({ gold: 0, system: 0, correct: 0, aligned: 0 }));

  add(side: Side, { counted, right }: WordScore, isAligned: boolean): void {
    this.counts.forEach((counts, i) => {
      if (!((counted >> i) & 1)) return;
      counts[side]++;
      if (side === "system") return;
      counts.aligned += Number(isAligned);
      counts.correct += (right >> i) & 1;
    });
  }

  scores(): Record<WordMetricName, Score> {
    const entries = METRICS.map(([name], i) => [
      name,
      scoreOf(name === "Words" ? { ...this.counts[i], aligned: undefined } : this.counts[i]),
    ]);
    return Object.fromEntries(entries);
  }
}

export function scoreWord(
  word: Word,
  same: Agreement | undefined,
  isArc: boolean,
  isOov: boolean,
): WordScore {
  const outcome = { counted: 0, right: 0, isOov };
  METRICS.forEach(([, { over, only, isRight }], i) => {
    if ((over === "arcs" && !isArc) || (only && !only(word))) return;
    outcome.counted |= 1 << i;
    if (same && isRight(same)) outcome.right |= 1 << i;
  });
  return outcome;
}
