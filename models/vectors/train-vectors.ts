/** Trains word vectors on plain text, and writes them to a file. */

import { setImmediate } from "node:timers/promises";
import { UsageError } from "../../data/errors/errors.js";
import { flag, msg } from "../../data/errors/message.js";
import { checkWritable } from "../../data/files/output.js";
import type { Paths } from "../../data/files/treebank.js";
import { type Options, option, type ResolvedOptions } from "../../data/options/option.js";
import { resolveOptions } from "../../data/options/values.js";
import { Random } from "../../data/random/random.js";
import { openWorkerPool } from "../../data/scheduling/worker-pool.js";
import {
  CORPUS_OPTIONS,
  type CorpusOptions,
  type IndexedText,
  withIndexedText,
} from "../../data/text/indexed-text.js";
import { CHUNK_LENGTH } from "../../data/text/number-file.js";
import { createMatrix, MAX_DIMENSION, type Matrix, rowOf } from "../kernels/rows.js";
import learnChunk, { type Chunk, METHODS, rowsPerThread, type Training } from "./negative-sampling.js";
import { writeVectors } from "./vector-file.js";

/** The defaults of the learning rate, the subsampling and the noise are word2vec's. */
const LEARNING_RATES = { "skip-gram": 0.025, cbow: 0.05 };

export const VECTOR_OPTIONS = {
  method: option.choice(METHODS, "the word2vec model", { default: "skip-gram" }),
  dimension: option.integer("the dimension of the vectors", { max: MAX_DIMENSION, default: 200 }),
  window: option.integer("the maximum distance between a word and its context words", {
    max: 1000,
    default: 5,
  }),
  negatives: option.integer("the number of negative samples for each word", { max: 1000, default: 5 }),
  epochs: option.integer("passes over the text", { max: 1000, default: 5 }),
  learningRate: option.number("the initial learning rate, which falls linearly to 0", {
    max: 1,
    defaultText: "0.025, or 0.05 for cbow",
  }),
  subsampling: option.number("subsample the words whose relative frequency is above this; 0 keeps all", {
    max: 1,
    default: 0.001,
  }),
  noiseExponent: option.number("the exponent of a word's count in the noise distribution", {
    max: 1,
    default: 0.75,
  }),
  seed: option.integer("the random seed", { min: 0, max: 2 ** 32 - 1, default: 1 }),
  threads: option.integer("the number of threads; only with 1 are the vectors reproducible", {
    max: 1000,
    default: 1,
  }),
  binary: option.boolean("write word2vec's binary format", {
    defaultText: "on if the output ends in .bin or .bin.gz",
  }),
  ...CORPUS_OPTIONS,
  minCount: { ...CORPUS_OPTIONS.minCount, default: 5 },
};

/** The options of `trainVectors`. */
export interface VectorOptions extends CorpusOptions, Options<typeof VECTOR_OPTIONS> {}

const NOISE_LENGTH = 2 ** 22;

function keepChancesOf({ counts, total }: IndexedText, subsampling: number): Float32Array {
  return Float32Array.from(counts, (count) => {
    const rarity = subsampling === 0 ? 1 : (subsampling * total) / count;
    return Math.sqrt(rarity) + rarity;
  });
}

function noiseOf({ counts }: IndexedText, exponent: number): Int32Array {
  const noise = new Int32Array(new SharedArrayBuffer(4 * NOISE_LENGTH));
  const total = counts.reduce((sum, count) => sum + count ** exponent, 0);
  let below = 0;
  counts.forEach((count, word) => {
    const above = below + (NOISE_LENGTH * count ** exponent) / total;
    noise.fill(word, below, above);
    below = above;
  });
  return noise;
}

function startingVectors(words: number, dimension: number, workingRows: number, seed: number): Matrix {
  const matrix = createMatrix(2 * words + workingRows, dimension);
  const random = new Random(seed);
  for (let word = 0; word < words; word++) {
    const row = rowOf(matrix, word);
    for (let i = 0; i < dimension; i++) row[i] = (random.fraction() - 0.5) / dimension;
  }
  return matrix;
}

/**
 * The learning rate falls linearly. Each epoch takes the chunks in another order, so that no part of the text is always
 * last.
 */
function* scheduleOf(
  training: Training,
  { epochs, seed, learningRate = LEARNING_RATES[training.method] }: ResolvedOptions<typeof VECTOR_OPTIONS>,
): Generator<Omit<Chunk, "thread"> & { done: number }> {
  const chunks = Math.ceil(training.numbers.length / CHUNK_LENGTH);
  for (let epoch = 0; epoch < epochs; epoch++) {
    for (const [i, chunk] of new Random(seed, epoch).permutation(chunks).entries()) {
      const done = (epoch + i / chunks) / epochs;
      const rate = learningRate * (1 - done);
      yield { training, start: chunk * CHUNK_LENGTH, rate, seeds: [seed, epoch, chunk], done };
    }
  }
}

async function learnAll(
  schedule: ReturnType<typeof scheduleOf>,
  threads: number,
  onProgress?: (done: number) => void,
): Promise<void> {
  const module = new URL("./negative-sampling.js", import.meta.url);
  const pool = threads > 1 ? await openWorkerPool(module, { threads }) : undefined;
  async function work(thread: number): Promise<void> {
    for (const chunk of schedule) {
      onProgress?.(chunk.done);
      await (pool ? pool.run({ ...chunk, thread }) : setImmediate(learnChunk({ ...chunk, thread })));
    }
  }
  try {
    await Promise.all(Array.from({ length: threads }, (_, thread) => work(thread)));
  } finally {
    await pool?.close();
  }
}

/** Trains word2vec embeddings on plain text, and writes them to `output`. */
export async function trainVectors(
  inputs: Paths,
  output: string,
  options: VectorOptions = {},
): Promise<void> {
  const settings = resolveOptions(VECTOR_OPTIONS, options);
  const { method, dimension, window, negatives, seed, threads, minCount } = settings;
  await checkWritable(output);
  await withIndexedText(inputs, { ...options, minCount }, async (text) => {
    const { words, numbers } = text;
    const matrix = startingVectors(
      words.length,
      dimension,
      threads * rowsPerThread(negatives, dimension),
      seed,
    );
    const training = {
      method,
      window,
      negatives,
      numbers,
      matrix,
      keepChances: keepChancesOf(text, settings.subsampling),
      noise: noiseOf(text, settings.noiseExponent),
    };
    await learnAll(scheduleOf(training, settings), threads, options.onProgress);
    if (!rowOf(matrix, 0).every(Number.isFinite))
      throw new UsageError(msg`the training diverged; lower ${flag("learningRate")}`);
    await writeVectors(output, { words, matrix }, settings.binary ?? /\.bin(\.gz)?$/.test(output));
  });
}
