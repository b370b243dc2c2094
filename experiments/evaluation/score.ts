/** From counts to percentages, with the arithmetic of UD's scorer, so that even the last digit agrees. */

/** Precision, recall and F1 in percent, unrounded. Each is 0 if there is nothing to count. */
export interface Rates {
  precision: number;
  recall: number;
  f1: number;
}

export interface Counts {
  gold: number;
  system: number;
  correct: number;
  /** The number of gold words that have a partner. Set only for the metrics that judge a word's annotation. */
  aligned?: number;
}

export interface Score extends Rates, Counts {
  /** The share of aligned words that are correct, which leaves the tokenizer's errors aside. */
  alignedAccuracy?: number;
}

export function percent(part: number, whole: number): number {
  return whole === 0 ? 0 : 100 * (part / whole);
}

export function scoreOf({ gold, system, correct, aligned }: Counts): Score {
  return {
    precision: percent(correct, system),
    recall: percent(correct, gold),
    f1: percent(2 * correct, gold + system),
    gold,
    system,
    correct,
    ...(aligned !== undefined && { aligned, alignedAccuracy: percent(correct, aligned) }),
  };
}

/** Formats with two decimals. An exact tie is rounded to the even digit, as in Python, whereas `toFixed` would round up. */
export function formatPercent(value: number): string {
  // The only ties that a float can hold are odd eighths. Of those, .125 and .625 must go down.
  const isTieAboveEven = (8 * value) % 4 === 1;
  return (isTieAboveEven ? value - 0.005 : value).toFixed(2);
}
