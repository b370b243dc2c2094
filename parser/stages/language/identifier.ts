/** Tells a text's language by naive Bayes over hashed character n-grams. */
import { scramble } from "../../../data/random/random.js";

/** A trained language identifier. A cost is a negative log-probability, in eighths of a nat. */
export interface Identifier {
  /** For each bucket, a cost for each language. */
  costs: Uint8Array;
  /** For each language, the mean cost of an n-gram in new text. */
  usualCosts: number[];
}

/** Stored models depend on `BUCKETS`, `LONGEST` and `STEPS_PER_NAT`. */
export const BUCKETS = 2 ** 16;
const LONGEST = 4;
export const STEPS_PER_NAT = 8;

/** The count that is added to every bucket. */
const SMOOTHING = 0.1;
/** A text is in an unknown language if its mean cost is this many nats above the usual one. */
const TOLERANCE = 0.55;
/** The standard deviation of one n-gram's cost, in nats. It widens the tolerance for a short text. */
const DEVIATION = 5;

const WORD = /[\p{L}\p{M}]+/gu;

export function forEachNgram(text: string, visit: (bucket: number) => void): void {
  for (const word of text.normalize().toLowerCase().match(WORD) ?? []) {
    const padded = ` ${word} `;
    for (let start = 0; start < padded.length - 1; start++) {
      for (let end = start, hash = 0; end < Math.min(padded.length, start + LONGEST); end++) {
        hash = scramble(hash + padded.charCodeAt(end));
        if (end > 0) visit(hash & (BUCKETS - 1));
      }
    }
  }
}

export function countNgrams(text: string, counts: Uint32Array): void {
  forEachNgram(text, (bucket) => counts[bucket]++);
}

/** Fits the identifier. `counts` has the n-gram counts of each language. */
export function fitIdentifier(counts: readonly Uint32Array[]): Identifier {
  const costs = new Uint8Array(BUCKETS * counts.length);
  const usualCosts = counts.map((own, language) => {
    const total = own.reduce((sum, count) => sum + count);
    const costOf = (count: number): number =>
      Math.round(-STEPS_PER_NAT * Math.log((count + SMOOTHING) / (total + SMOOTHING * BUCKETS)));
    for (const [bucket, count] of own.entries()) costs[bucket * counts.length + language] = costOf(count);
    // Leave-one-out: each occurrence of an n-gram is scored by the counts of all the others.
    return own.reduce((sum, count) => sum + (count && (count * costOf(count - 1)) / total), 0);
  });
  return { costs, usualCosts: usualCosts.map((cost) => Number(cost.toFixed(2))) };
}

/** Returns the index of the likeliest language, or -1 if the text is like none of them. */
export function identify({ costs, usualCosts }: Identifier, text: string): number {
  const sums = new Float64Array(usualCosts.length);
  let count = 0;
  forEachNgram(text, (bucket) => {
    for (let i = 0; i < sums.length; i++) sums[i] += costs[bucket * sums.length + i];
    count++;
  });
  const best = sums.indexOf(Math.min(...sums));
  const excess = (sums[best] / count - usualCosts[best]) / STEPS_PER_NAT;
  return excess < TOLERANCE + DEVIATION / Math.sqrt(count) ? best : -1;
}
