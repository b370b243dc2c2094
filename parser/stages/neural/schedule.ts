/** How long a network trains, on which sentences at each step, and at what rate. */
import { Random } from "../../../data/random/random.js";
import { drawByWeight } from "../../shared/corpus/mix.js";
import { DEFAULT_DROPOUT } from "../../shared/parsing/options.js";

/** A batch is cut into shards of at most about this many words, which threads take one each. */
const SHARD_WORDS = 500;
/** The share of training in which the rate rises. It then falls to zero. */
const WARM_UP = 0.03;

/** A sentence or two are the whole of every batch, so all their updates pull the same way. */
const FEW_WORDS = 50;

/** At the full rate, fewer would undo more than they teach. */
const HANDFUL_OF_WORDS = 150;

/** How much a length may be overstated in sorting, so that a sentence meets others in each epoch. */
const LENGTH_NOISE = 0.5;

/** The defaults for a treebank of some size. */
export interface Schedule {
  epochs: number;
  batchSize: number;
  learningRate: number;
  /** How many times as fast the embeddings learn. A word is read in few steps, so it must move further in each. */
  embeddingRateScale: number;
  dropout: number;
}

export const fromScratch = (words: number): Schedule => ({
  epochs: epochsFor(words, 20),
  batchSize: batchSizeFor(words),
  learningRate: 0.008,
  embeddingRateScale: 5,
  dropout: DEFAULT_DROPOUT,
});

export const onEncoder = (words: number): Schedule => ({
  epochs: epochsFor(words, 12),
  batchSize: batchSizeFor(words),
  learningRate: 0.002,
  embeddingRateScale: 1.5,
  dropout: 0.3,
});

/** With few trees, it is mostly the embeddings that must learn: they alone know a language that the encoder never saw. */
export function fromMultilingual(words: number): Schedule {
  const size = words / 2000;
  const learningRate = 0.0005 * Math.max(1, Math.min(3, size ** 0.25));
  const embeddingRate = Math.max(0.003, Math.min(0.02, 0.01 / Math.sqrt(size)));
  return {
    epochs: Math.round(Math.max(5, Math.min(30, 28 / size ** 0.3))),
    batchSize: batchSizeFor(words),
    learningRate: learningRate * Math.min(1, words / HANDFUL_OF_WORDS),
    embeddingRateScale: embeddingRate / learningRate,
    // Twenty trees give too few steps to learn through much dropout.
    dropout: Math.max(0.15, Math.min(0.3, 0.3 * Math.sqrt(size))),
  };
}

/** The network has learnt from about this many words of each of its languages. */
const WORDS_OF_LANGUAGE = 10_000;

/** A few trees add little to what it knows of such a language, and at the usual rate they would undo much of that. */
export function inKnownLanguage(words: number): Schedule {
  const usual = fromMultilingual(words);
  const learningRate = usual.learningRate * Math.min(1, Math.sqrt(words / WORDS_OF_LANGUAGE));
  return { ...usual, learningRate, epochs: Math.min(15, usual.epochs), dropout: 0.3 };
}

/** A small treebank needs more passes: for a tenth of the words, two and a half times as many. */
function epochsFor(words: number, epochs: number): number {
  return Math.round(epochs * Math.max(0.4, Math.min(6, (200_000 / words) ** 0.4)));
}

/** In words. A small treebank needs smaller batches, or it would get too few updates. */
function batchSizeFor(words: number): number {
  return Math.max(100, Math.min(1000, Math.round(3 * Math.sqrt(words))));
}

export function shardsPerBatch(batchSize: number): number {
  return Math.max(2, Math.round(batchSize / SHARD_WORDS));
}

/** The share of the full rate for a network that has learnt from `earlier` words. At the full one, a few trees would undo all that. */
export function fineTuningScale(words: number, earlier: number): number {
  return Math.min(0.5, Math.sqrt(words / earlier)) * Math.min(1, words / FEW_WORDS) ** 2;
}

/** `done` is the share of training that is over. */
export function rateAt(done: number, peak: number): number {
  return peak * Math.min(done / WARM_UP, (1 - done) / (1 - WARM_UP));
}

/** Cuts sentences, in the order given, into runs of about `size` nodes. Each has its longest sentence first. */
export function cutIntoShards(order: Iterable<number>, sizes: readonly number[], size: number): number[][] {
  const shards: number[][] = [];
  let nodes = Infinity;
  for (const index of order) {
    if (nodes + sizes[index] / 2 > size) {
      shards.push([]);
      nodes = 0;
    }
    shards[shards.length - 1].push(index);
    nodes += sizes[index];
  }
  return shards.map((shard) => shard.sort((a, b) => sizes[b] - sizes[a]));
}

/** The batches of an epoch. A shard has sentences of about one length, so that all its steps have work. */
export function planEpoch(
  sizes: readonly number[],
  batchSize: number,
  seeds: number[],
  weights: readonly number[] = sizes.map(() => 1),
): number[][][] {
  const random = new Random(...seeds);
  const perBatch = shardsPerBatch(batchSize);
  const order = drawByWeight(weights, random)
    .map((index) => ({ index, noisy: sizes[index] * (1 + LENGTH_NOISE * random.fraction()) }))
    .sort((a, b) => a.noisy - b.noisy)
    .map(({ index }) => index);
  const shards = cutIntoShards(order, sizes, batchSize / perBatch);
  const shuffled = Array.from(random.permutation(shards.length), (place) => shards[place]);
  return Array.from({ length: Math.ceil(shards.length / perBatch) }, (_, batch) =>
    shuffled.slice(batch * perBatch, (batch + 1) * perBatch),
  );
}
