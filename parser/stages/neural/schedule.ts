/** How long a network trains, on which sentences at each step, and at what rate. */
import { Random } from "../../../data/random/random.js";
import { drawByWeight } from "../../shared/corpus/mix.js";
import { DEFAULT_DROPOUT } from "../../shared/parsing/options.js";

/** A batch is cut into shards of at most about this many words. A thread takes one shard at a time. */
const SHARD_WORDS = 500;
/** The share of training in which the learning rate rises. It then falls to zero. */
const WARM_UP = 0.03;

/** With fewer words than this, fine-tuning lowers its rate, since every batch is the same sentence or two. */
const FEW_WORDS = 50;

/**
 * With fewer words than this, fine-tuning `multi` lowers its rate, or it would undo more than it teaches. The data that
 * chose it is not recorded.
 */
const HANDFUL_OF_WORDS = 150;

/** The greatest share of noise that is added to a length before sorting, so that shards differ between epochs. */
const LENGTH_NOISE = 0.5;

/** The most that `onEncoder` gives, which it does for about 2,000 words or fewer. */
const MAX_ENCODER_EPOCHS = 72;

/** The default hyperparameters for a treebank of some size. */
export interface Schedule {
  epochs: number;
  batchSize: number;
  learningRate: number;
  /**
   * The embeddings' learning rate, as a multiple of `learningRate`. A word occurs in few steps, so it must move further
   * in each.
   */
  embeddingRateScale: number;
  dropout: number;
  /** The dropout rate of the network's input, as a multiple of `dropout`. */
  inputDropoutScale?: number;
  /** The weight of R-Drop's loss. It takes a second pass over each sentence. */
  consistency?: number;
  /** The weight of lemmas, XPOS and features in the loss, beside that of UPOS and the tree. */
  morphologyWeight?: number;
}

/** Returns the schedule of a new network without an encoder as its main input. */
export const fromScratch = (words: number): Schedule => ({
  epochs: epochsFor(words, 20),
  batchSize: batchSizeFor(words),
  learningRate: 0.008,
  embeddingRateScale: 5,
  dropout: DEFAULT_DROPOUT,
});

/** On millions of words, much dropout only slows learning down. */
export const selfContained = (words: number): Schedule => ({
  epochs: epochsFor(words, 20),
  batchSize: batchSizeFor(words),
  learningRate: 0.004,
  embeddingRateScale: 5,
  dropout: Math.round(100 * Math.max(0.1, Math.min(0.35, DEFAULT_DROPOUT * (200_000 / words) ** 0.27))) / 100,
});

export const onEncoder = (words: number): Schedule => ({
  epochs: epochsFor(words, 12),
  batchSize: batchSizeFor(words),
  learningRate: 0.002,
  embeddingRateScale: 1.5,
  dropout: 0.3,
});

/** R-Drop is used up to this many words. No size between those of hu_szeged (20,000) and en_ewt (200,000) was tried. */
const MOST_WORDS_FOR_R_DROP = 30_000;

/**
 * A new network for one language soon fits a small treebank through the encoder's wide vectors, so it is regularized
 * there. The dev set of hu_szeged, on XLM-R large, chose the values, and a ninth of tr_imst, on XLM-R base, confirmed
 * them. On the dev set of en_ewt, R-Drop gains nothing in the usual number of epochs.
 */
export function newOnEncoder(words: number): Schedule {
  const usual = onEncoder(words);
  if (words > MOST_WORDS_FOR_R_DROP) return usual;
  const epochs = Math.min(MAX_ENCODER_EPOCHS, Math.round(1.5 * usual.epochs));
  return { ...usual, epochs, inputDropoutScale: 4 / 3, consistency: 1 };
}

/** `multi` has learnt from about this many words of each of its languages. */
const WORDS_OF_LANGUAGE = 10_000;
/** The least weight of lemmas, XPOS and features. At full weight they take the place of syntax in a few trees' network. */
const LEAST_MORPHOLOGY_WEIGHT = 0.003;

/**
 * Returns the schedule for fine-tuning `multi` on trees that it gets wrong. With few trees it is mostly the embeddings
 * that must learn, since only they can know a language that the encoder never saw. docs/model-multi.md says which data
 * chose the values.
 */
export function fromMultilingual(words: number): Schedule {
  const size = words / 2000;
  const learningRate = 0.001 * Math.max(1, Math.min(1.5, size ** 0.25));
  const embeddingRate = Math.max(0.003, Math.min(0.02, 0.01 / Math.sqrt(size)));
  return {
    epochs: Math.round(Math.max(5, Math.min(40, 28 / size ** 0.3))),
    batchSize: batchSizeFor(words),
    learningRate: learningRate * Math.min(1, words / HANDFUL_OF_WORDS),
    embeddingRateScale: embeddingRate / learningRate,
    // Twenty trees give too few steps to learn through much dropout.
    dropout: Math.max(0.15, Math.min(0.3, 0.3 * Math.sqrt(size))),
    morphologyWeight: Math.max(LEAST_MORPHOLOGY_WEIGHT, Math.min(1, words / WORDS_OF_LANGUAGE) ** 1.5),
  };
}

/** A model that has the first LAS on the new trees learns at the full rate, and one with the second at the least. */
const FULL_RATE_LAS = 40;
const LEAST_RATE_LAS = 70;

/**
 * Returns the share of the rate of `fromMultilingual` for a model that already has this LAS on the new trees. Where it
 * agrees with them, the full rate would undo more than a few trees add.
 */
export function agreementScale(las: number, words: number): number {
  const disagreement = (LEAST_RATE_LAS - las) / (LEAST_RATE_LAS - FULL_RATE_LAS);
  return Math.min(1, Math.max(disagreement, 0.7 * Math.sqrt(words / WORDS_OF_LANGUAGE)));
}

/** Scales the epochs to the treebank's size: a tenth of the words gets two and a half times as many. */
function epochsFor(words: number, epochs: number): number {
  return Math.round(epochs * Math.max(0.4, Math.min(6, (200_000 / words) ** 0.4)));
}

/** Returns the batch size, in words. A small treebank needs smaller batches, or it would get too few updates. */
function batchSizeFor(words: number): number {
  return Math.max(100, Math.min(1000, Math.round(3 * Math.sqrt(words))));
}

export function shardsPerBatch(batchSize: number): number {
  return Math.max(2, Math.round(batchSize / SHARD_WORDS));
}

/**
 * Returns the share of the full learning rate for a network that has learnt from `earlier` words. At the full rate, a
 * few trees would undo that learning.
 */
export function fineTuningScale(words: number, earlier: number): number {
  return Math.min(0.5, Math.sqrt(words / earlier)) * Math.min(1, words / FEW_WORDS) ** 2;
}

/** Returns the learning rate once the share `done` of training is over. */
export function rateAt(done: number, peak: number): number {
  return peak * Math.min(done / WARM_UP, (1 - done) / (1 - WARM_UP));
}

/** Cuts sentences, in the order given, into shards of about `size` nodes. Each shard has its longest sentence first. */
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

/** Returns the batches of an epoch. A shard has sentences of similar length, so that all its LSTM steps have work. */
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
