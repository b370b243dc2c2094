/** Several sources of trees in one stream, each with a weight: how many times an epoch meets each of its sentences. */
import type { Sentence, Sentences } from "../../../data/conll/sentence.js";
import { option } from "../../../data/options/option.js";
import { checkOptions } from "../../../data/options/values.js";
import type { Random } from "../../../data/random/random.js";

export const [LEAST_WEIGHT, GREATEST_WEIGHT] = [0.001, 1000];

export const WEIGHT = option.number("the sampling weight of each file, as in 10,1", {
  min: LEAST_WEIGHT,
  max: GREATEST_WEIGHT,
  placeholder: "list",
});

/** One source of `mixTreebanks`. */
export interface WeightedTreebank {
  sentences: Sentences;
  /** By default 1, or more for a source that the others would drown. */
  weight?: number;
}

export interface MixedSentence extends Sentence {
  /** One object for all the sentences of a source. */
  mixedFrom?: Pick<WeightedTreebank, "weight">;
}

/** No source weighs less than this share of the mean source, unless the user says so. */
const LEAST_SHARE = 0.25;
/** Beyond this, a few trees are known by heart and teach no more. */
const MOST_WEIGHT_UNASKED = 30;

/** The sentences of each source in turn, marked so that `train` gives each source its weight. */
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
    ({ words, weight }) => weight ?? Math.max(1, Math.min(MOST_WEIGHT_UNASKED, Math.round(least / words))),
  );
}

/** Each place as many times as its weight. A fraction is the chance of one more. */
export function drawByWeight(weights: readonly number[], random: Random): number[] {
  const places: number[] = [];
  for (const [place, weight] of weights.entries()) {
    const times = Number.isInteger(weight) ? weight : Math.floor(weight + random.fraction());
    for (let i = 0; i < times; i++) places.push(place);
  }
  return places;
}

/** The same, shuffled. */
export function epochOrder(weights: readonly number[], random: Random): Int32Array {
  const places = drawByWeight(weights, random);
  return random.permutation(places.length).map((i) => places[i]);
}
