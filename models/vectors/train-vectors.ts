/** From plain text to a file of word vectors. */
import { setImmediate } from "node:timers/promises";
import { checkChoice, checkWholeNumber } from "../../data/errors/errors.js";
import { checkWritable } from "../../data/files/output.js";
import type { Paths } from "../../data/files/treebank.js";
import { Random } from "../../data/random/random.js";
import { type CorpusOptions, type IndexedText, withIndexedText } from "../../data/text/indexed-text.js";
import { CHUNK_LENGTH } from "../../data/text/number-file.js";
import { createMatrix, MAX_DIMENSION, type Matrix, rowOf } from "./matrix.js";
import learnChunk, { type Chunk, METHODS, type Training } from "./negative-sampling.js";
import { writeVectors } from "./vector-file.js";

export interface VectorOptions extends CorpusOptions {
  /** `skip-gram` by default. */
  method?: Training["method"];
  /** 200 by default. */
  dimension?: number;
  /** How far a context may lie; 5 words by default. */
  window?: number;
  /** Noise words for each real one; 5 by default. */
  negatives?: number;
  /** 5 by default. */
  epochs?: number;
  seed?: number;
  /** 1 by default. Only one thread gives the same vectors every time. */
  threads?: number;
  /** word2vec's binary format, rather than text. The default for a name that ends in `.bin` or `.bin.gz`. */
  binary?: boolean;
}

/** These are word2vec's. */
const FIRST_RATES = { "skip-gram": 0.025, cbow: 0.05 };
const SUBSAMPLING = 1e-3;
const NOISE_POWER = 0.75;
const NOISE_LENGTH = 2 ** 22;

function keepChancesOf({ counts, total }: IndexedText): Float32Array {
  return Float32Array.from(counts, (count) => {
    const rarity = (SUBSAMPLING * total) / count;
    return Math.sqrt(rarity) + rarity;
  });
}

function noiseOf({ counts }: IndexedText): Int32Array {
  const noise = new Int32Array(new SharedArrayBuffer(4 * NOISE_LENGTH));
  const total = counts.reduce((sum, count) => sum + count ** NOISE_POWER, 0);
  let below = 0;
  counts.forEach((count, word) => {
    const above = below + (NOISE_LENGTH * count ** NOISE_POWER) / total;
    noise.fill(word, below, above);
    below = above;
  });
  return noise;
}

function startingVectors(words: number, dimension: number, threads: number, seed: number): Matrix {
  const matrix = createMatrix(2 * (words + threads), dimension);
  const random = new Random(seed);
  for (let word = 0; word < words; word++) {
    const row = rowOf(matrix, word);
    for (let i = 0; i < dimension; i++) row[i] = (random.fraction() - 0.5) / dimension;
  }
  return matrix;
}

/** The rate falls in a straight line. Each epoch takes the chunks in another order, so no part of the text is always last. */
function* scheduleOf(
  training: Training,
  epochs: number,
  seed: number,
): Generator<Omit<Chunk, "thread"> & { done: number }> {
  const chunks = Math.ceil(training.numbers.length / CHUNK_LENGTH);
  for (let epoch = 0; epoch < epochs; epoch++) {
    for (const [i, chunk] of new Random(seed, epoch).permutation(chunks).entries()) {
      const done = (epoch + i / chunks) / epochs;
      const rate = FIRST_RATES[training.method] * (1 - done);
      yield { training, start: chunk * CHUNK_LENGTH, rate, seeds: [seed, epoch, chunk], done };
    }
  }
}

async function learnAll(
  schedule: ReturnType<typeof scheduleOf>,
  threads: number,
  onProgress?: (done: number) => void,
): Promise<void> {
  const filename = new URL("./negative-sampling.js", import.meta.url).href;
  const pool =
    threads > 1
      ? new (await import("tinypool")).Tinypool({ filename, minThreads: threads, maxThreads: threads })
      : undefined;
  async function work(thread: number): Promise<void> {
    for (const chunk of schedule) {
      onProgress?.(chunk.done);
      await (pool ? pool.run({ ...chunk, thread }) : setImmediate(learnChunk({ ...chunk, thread })));
    }
  }
  try {
    await Promise.all(Array.from({ length: threads }, (_, thread) => work(thread)));
  } finally {
    await pool?.destroy();
  }
}

export async function trainVectors(
  inputs: Paths,
  output: string,
  options: VectorOptions = {},
): Promise<void> {
  const { method = "skip-gram", dimension = 200, window = 5, negatives = 5, epochs = 5 } = options;
  const { seed = 1, threads = 1, minCount = 5, binary = /\.bin(\.gz)?$/.test(output) } = options;
  checkChoice("method", method, METHODS);
  checkWholeNumber("dimension", dimension, 1, MAX_DIMENSION);
  checkWholeNumber("seed", seed, 0, 2 ** 32 - 1);
  for (const [name, value] of Object.entries({ window, negatives, epochs, threads }))
    checkWholeNumber(name, value, 1, 1000);
  await checkWritable(output);
  await withIndexedText(inputs, { ...options, minCount }, async (text) => {
    const { words, numbers } = text;
    const matrix = startingVectors(words.length, dimension, threads, seed);
    const training = {
      method,
      window,
      negatives,
      numbers,
      matrix,
      keepChances: keepChancesOf(text),
      noise: noiseOf(text),
    };
    await learnAll(scheduleOf(training, epochs, seed), threads, options.onProgress);
    await writeVectors(output, { words, matrix }, binary);
  });
}
