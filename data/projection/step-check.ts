/**
 * Notices two sides that are out of step. A sentence and its translation are about equally long (Gale and Church 1993),
 * so it is suspect when the lengths fit better with one side shifted, or do not fit at all.
 */

import { type Sentence, sentenceIdOf } from "../conll/sentence.js";
import type { SentencePair, SentencePairs } from "./parallel-text.js";

const SHIFTS = [1, -1, 2, -2, 3, -3];
const REACH = Math.max(...SHIFTS);
/**
 * The settings of a CUSUM test (Page 1954) for each shift, which sums how much better the lengths fit with the shift
 * than without.
 */
const CUSUM = {
  /** Subtracted for each pair, so that noise does not add up. */
  allowance: 0.08,
  /** The sum above which the sides count as out of step. */
  alarm: 2.5,
  /** The cap on one pair's difference in log length. */
  largestMisfit: 0.8,
};
/**
 * The limits for calling two sides unrelated. Lengths say little about few or short sentences, or about ones sorted by
 * length.
 */
const UNRELATED = {
  /** The minimum number of pairs. */
  pairs: 50,
  /** The minimum mean length of a source sentence, in words. */
  words: 4,
  /** The minimum standard deviation of the log lengths on each side. */
  spread: 0.3,
  /** The correlation of the log lengths below which the sides count as unrelated. */
  correlation: 0.25,
};

interface Side {
  /** The logarithm of the sentence's length in characters. */
  length: number;
  id?: string;
  startsParagraph: boolean;
}

/** Returns the number in an id that `stemma parse` has given, such as `7` or `page-7`. */
const numberOf = (id = ""): number => Number(/(?:^|-)(\d+)$/.exec(id)?.[1]);

function sideOf({ words, comments }: Sentence): Side {
  return {
    length: Math.log(words.reduce((sum, { form }) => sum + form.length, 2)),
    id: sentenceIdOf({ comments }),
    startsParagraph: comments.includes("# newpar"),
  };
}

class StepCheck {
  private pairs = 0;
  private readonly recent: { source: Side; target: Side }[] = [];
  private readonly sums = SHIFTS.map((shift) => ({ shift, sum: 0, start: 1 }));
  private readonly totals = { n: 0, words: 0, x: 0, y: 0, xx: 0, yy: 0, xy: 0 };
  /**
   * Whether both sides look like the output of `parse` on text, where a new paragraph shows that blank lines were
   * dropped.
   */
  private isParsedText = true;

  /** Returns the reason to suspect that the sides are out of step, if there is one. */
  add(pair: SentencePair): string | undefined {
    const [source, target] = [sideOf(pair.source), sideOf(pair.target)];
    this.pairs++;
    if (pair.source.words.length === 0 || pair.target.words.length === 0) return undefined;
    const { totals, recent } = this;
    const [x, y] = [source.length, target.length];
    const added = { n: 1, words: pair.source.words.length, x, y, xx: x * x, yy: y * y, xy: x * y };
    for (const key of Object.keys(totals) as (keyof typeof totals)[]) totals[key] += added[key];
    if (recent.unshift({ source, target }) > REACH + 1) recent.pop();
    return this.byParagraphs(source, target) ?? this.byIds(source, target) ?? this.byShifts();
  }

  private byParagraphs(source: Side, target: Side): string | undefined {
    this.isParsedText &&= [source, target].every(
      ({ id, startsParagraph }) => numberOf(id) === this.pairs && (startsParagraph || this.pairs > 1),
    );
    if (!this.isParsedText || source.startsParagraph === target.startsParagraph) return undefined;
    return `from pair ${this.pairs}, as only the ${source.startsParagraph ? "source" : "target"} had a blank line there, which was dropped`;
  }

  /** Compares sent_ids, unless they are plain numbers, which may count different things on each side. */
  private byIds({ id }: Side, { id: other }: Side): string | undefined {
    if (id === other || ![id, other].every((name) => /\D/.test(name ?? ""))) return undefined;
    const isShifted = this.recent.some(({ source, target }) => source.id === other || target.id === id);
    return isShifted ? `at pair ${this.pairs}, whose sent_ids are ${id} and ${other}` : undefined;
  }

  private byShifts(): string | undefined {
    const { recent, totals } = this;
    const misfit = (source: number, target: number): number =>
      Math.min(
        CUSUM.largestMisfit,
        Math.abs(
          recent[source].source.length - recent[target].target.length - (totals.x - totals.y) / totals.n,
        ),
      );
    for (const run of this.sums) {
      const { shift } = run;
      if (Math.abs(shift) >= recent.length) continue;
      if (run.sum === 0) run.start = this.pairs;
      const gain = misfit(0, 0) - misfit(Math.max(0, shift), Math.max(0, -shift));
      run.sum = Math.max(0, run.sum + gain - CUSUM.allowance);
      if (run.sum > CUSUM.alarm)
        return `from about pair ${run.start}, as the lengths fit better with ${Math.abs(shift)} of the ${shift > 0 ? "target" : "source"}'s sentences left out`;
    }
    return undefined;
  }

  end(): string | undefined {
    const { n, words, x, y, xx, yy, xy } = this.totals;
    const spreads = [Math.sqrt(xx / n - (x / n) ** 2), Math.sqrt(yy / n - (y / n) ** 2)];
    const correlation = (xy / n - (x * y) / n ** 2) / (spreads[0] * spreads[1]);
    const canTell =
      n >= UNRELATED.pairs && words / n >= UNRELATED.words && Math.min(...spreads) >= UNRELATED.spread;
    return canTell && correlation < UNRELATED.correlation
      ? "throughout, as the lengths of their sentences are unrelated"
      : undefined;
  }
}

/** Passes the pairs on, and warns once if their sides seem out of step. */
export async function* withOutOfStepWarning(
  pairs: SentencePairs,
  onWarning: (message: string) => void,
): AsyncGenerator<SentencePair> {
  let check: StepCheck | undefined = new StepCheck();
  function report(grounds: string | undefined): void {
    if (grounds === undefined) return;
    check = undefined;
    onWarning(`the two sides look out of step ${grounds}; each sentence must stand beside its translation`);
  }
  for await (const pair of pairs) {
    report(check?.add(pair));
    yield pair;
  }
  report(check?.end());
}
