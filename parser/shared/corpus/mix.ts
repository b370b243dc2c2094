/** Mixes several treebanks into one stream, each with a sampling weight. */
import type { Sentence, Sentences } from "../../../data/conll/sentence.js";
import { option } from "../../../data/options/option.js";
import { checkOptions } from "../../../data/options/values.js";
import type { Random } from "../../../data/random/random.js";

/** The bounds of a sampling weight that the user gives. */
export const LEAST_WEIGHT = 0.001;
export const GREATEST_WEIGHT = 1000;

export const WEIGHT = option.number("the sampling weight of each file, as in 10,1", {
  min: LEAST_WEIGHT,
  max: GREATEST_WEIGHT,
  placeholder: "list",
});

/** One source of `mixTreebanks`. */
export interface WeightedTreebank {
  sentences: Sentences;
  /** The sampling weight. The default is 1, or more for a source that is much smaller than the others. */
  weight?: number;
}

export interface MixedSentence extends Sentence {
  /** The sentence's source. All sentences of a source share one object. */
  mixedFrom?: Pick<WeightedTreebank, "weight">;
}

/** A default weight lifts a small source to this share of the mean source's size. It was set without tuning. */
const LEAST_SHARE = 0.25;
/** The greatest default weight, since a few trees are soon memorized. It was set without tuning. */
const MAX_DEFAULT_WEIGHT = 30;

/** Yields the sentences of each source in turn, marked so that `train` gives each source its sampling weight. */
export async function* mixTreebanks(sources: readonly WeightedTreebank[]): AsyncGenerator<Sentence> {
  for (const { weight } of sources) checkOptions({ weight: WEIGHT }, { weight });
  for (const { sentences, weight } of sources) {
    const mixedFrom = { weight };
    for await (const sentence of sentences) yield { ...sentence, mixedFrom } as MixedSentence;
  }
}

export function resolveWeights(sources: readonly { words: number; weight?: number }[]): number[] {
  const weighed = sources.reduce((sum, { words, weight = 1 }) => sum + words * weight, 0);
  const least = (LEAST_SHARE * weighed) / sources.length;
  return sources.map(
    ({ words, weight }) => weight ?? Math.max(1, Math.min(MAX_DEFAULT_WEIGHT, Math.round(least / words))),
  );
}

/** Returns each index as many times as its weight. A weight's fraction is the chance of one more copy. */
export function drawByWeight(weights: readonly number[], random: Random): number[] {
  const places: number[] = [];
  for (const [place, weight] of weights.entries()) {
    const times = Number.isInteger(weight) ? weight : Math.floor(weight + random.fraction());
    for (let i = 0; i < times; i++) places.push(place);
  }
  return places;
}

/** Like `drawByWeight`, but in random order. */
export function epochOrder(weights: readonly number[], random: Random): Int32Array {
  const places = drawByWeight(weights, random);
  return random.permutation(places.length).map((i) => places[i]);
}
