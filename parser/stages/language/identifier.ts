/** Tells a text's language by naive Bayes over hashed character n-grams. */

import { scramble } from "../../../data/random/random.js";
import { foldLetterVariants, hasLetterVariants } from "../../../data/text/letter-variants.js";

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
/**
 * The tolerance is not widened if two other languages come within this many nats. A text in an unknown language fits
 * many alike, and best those whose spelling varies, such as Bavarian.
 */
const RIVAL_DISTANCE = 0.4;

/** A text that fits no language well is tried in the spellings of this many. */
const RESPELT_LANGUAGES = 5;

const WORD = /[\p{L}\p{M}]+/gu;

function forEachNgram(text: string, visit: (bucket: number) => void): void {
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

/** How well a text fits a language. `excess` is how many nats an n-gram costs above the usual. */
export interface Fit {
  language: number;
  cost: number;
  excess: number;
  ngrams: number;
}

/** Returns the text's fit to each language. */
export function fitsOf({ costs, usualCosts }: Identifier, text: string): Fit[] {
  const { length } = usualCosts;
  const sums = new Uint32Array(length);
  let ngrams = 0;
  forEachNgram(text, (bucket) => {
    for (let i = 0, at = bucket * length; i < length; i++, at++) sums[i] += costs[at];
    ngrams++;
  });
  return usualCosts.map((usual, language) => {
    const cost = sums[language] / ngrams;
    return { language, cost, excess: (cost - usual) / STEPS_PER_NAT, ngrams };
  });
}

const bestOf = (fits: readonly Fit[]): Fit => fits.reduce((best, fit) => (fit.cost < best.cost ? fit : best));

/** Lets each of the likeliest languages read the text in its own spelling. */
function respeltFits(identifier: Identifier, text: string, codes: readonly string[], fits: Fit[]): Fit[] {
  const bySpelling = new Map([[text, fits]]);
  function fitsIn(spelt: string): Fit[] {
    bySpelling.set(spelt, bySpelling.get(spelt) ?? fitsOf(identifier, spelt));
    return bySpelling.get(spelt) as Fit[];
  }
  return fitsIn(foldLetterVariants(text))
    .toSorted((a, b) => a.cost - b.cost)
    .slice(0, RESPELT_LANGUAGES)
    .map(({ language }) => fitsIn(foldLetterVariants(text, codes[language]))[language]);
}

/**
 * Returns the index of the likeliest language, or -1 if the text is like none of them. With the languages' `codes`,
 * Persian that is typed with Arabic letters is still Persian.
 */
export function identify(identifier: Identifier, text: string, codes: readonly string[] = []): number {
  const fits = fitsOf(identifier, text);
  let best = bestOf(fits);
  if (!(best.excess < TOLERANCE) && hasLetterVariants(text))
    best = bestOf([best, ...respeltFits(identifier, text, codes, fits)]);
  const rivals = fits.filter(({ cost }) => cost < best.cost + RIVAL_DISTANCE * STEPS_PER_NAT).length - 1;
  const widening = rivals < 2 ? DEVIATION / Math.sqrt(best.ngrams) : 0;
  return best.excess < TOLERANCE + widening ? best.language : -1;
}
