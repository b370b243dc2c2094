/** Skip-gram and CBOW with negative sampling (Mikolov et al. 2013), over one chunk of text at a time. */
import { Random } from "../../data/random/random.js";
import { BREAK } from "../../data/text/indexed-text.js";
import { type NumberFile, readNumbers } from "../../data/text/number-file.js";
import { createArithmetic, type Matrix, type RowArithmetic, rowOf } from "../kernels/rows.js";
import { type ContextBatch, createBatch, workingRows } from "../kernels/word2vec.js";

export const METHODS = ["skip-gram", "cbow"] as const;

/** The state of a training run, as plain data. Threads share the matrix, the noise table and the file. */
export interface Training {
  method: (typeof METHODS)[number];
  window: number;
  negatives: number;
  numbers: NumberFile;
  /** The words' vectors, then their vectors as contexts, then working space for each thread. */
  matrix: Matrix;
  /** For each word, the chance that an occurrence is used. */
  keepChances: Float32Array;
  /** The table of negative samples, with each word as often as it should be drawn. Its length is a power of two. */
  noise: Int32Array;
}

export interface Chunk {
  training: Training;
  start: number;
  rate: number;
  seeds: number[];
  thread: number;
}

/** A thread's working rows hold the gradient, the mean of a window, and a batch of contexts. */
export function rowsPerThread(negatives: number, dimension: number): number {
  return 2 + workingRows(1 + negatives, dimension);
}

/** The logistic function is tabulated from -REACH to REACH, as in word2vec. Beyond that, it is 0 or 1 to four decimals. */
const REACH = 10;
const STEPS_PER_UNIT = 100;
const SIGMOIDS = Float32Array.from(
  { length: 2 * REACH * STEPS_PER_UNIT + 1 },
  (_, i) => 1 / (1 + Math.exp(REACH - i / STEPS_PER_UNIT)),
);

function sigmoid(x: number): number {
  return SIGMOIDS[((Math.max(-REACH, Math.min(REACH, x)) + REACH) * STEPS_PER_UNIT + 0.5) | 0];
}

class ChunkLearner {
  private readonly training: Training;
  private readonly rate: number;
  private readonly random: Random;
  private readonly arithmetic: RowArithmetic;
  private readonly batch: ContextBatch;
  private readonly gradient: number;
  private readonly mean: number;
  private readonly working: Float32Array[];

  constructor({ training, rate, seeds, thread }: Chunk) {
    const { matrix, negatives, keepChances } = training;
    this.training = training;
    this.rate = rate;
    this.random = new Random(...seeds);
    this.arithmetic = createArithmetic(matrix);
    this.gradient = 2 * keepChances.length + thread * rowsPerThread(negatives, matrix.dimension);
    this.mean = this.gradient + 1;
    this.batch = createBatch(matrix, 1 + negatives, this.mean + 1);
    this.working = [this.gradient, this.mean].map((row) => rowOf(matrix, row));
  }

  learn(numbers: Int32Array): void {
    const { keepChances } = this.training;
    let [start, end] = [0, 0];
    // The words that are kept move to the front.
    for (const word of numbers) {
      if (word === BREAK) {
        this.learnLine(numbers.subarray(start, end));
        start = end;
      } else if (word >= 0 && this.random.fraction() < keepChances[word]) numbers[end++] = word;
    }
    this.learnLine(numbers.subarray(start, end));
  }

  private learnLine(line: Int32Array): void {
    const { arithmetic, gradient, mean } = this;
    const { method, window } = this.training;
    for (let at = 0; line.length > 1 && at < line.length; at++) {
      const reach = 1 + Math.floor(this.random.fraction() * window);
      const from = Math.max(0, at - reach);
      const to = Math.min(line.length - 1, at + reach);
      this.drawContexts(line[at]);
      if (method === "skip-gram") {
        for (let i = from; i <= to; i++) if (i !== at) this.predict(line[i], line[i]);
        continue;
      }
      for (const row of this.working) row.fill(0);
      for (let i = from; i <= to; i++) if (i !== at) arithmetic.addScaled(mean, line[i], 1 / (to - from));
      this.predict(mean, gradient);
      for (let i = from; i <= to; i++) if (i !== at) arithmetic.addScaled(line[i], gradient, 1);
    }
  }

  /**
   * Sets the contexts to the word and its negative samples. A whole window shares them (Ji et al. 2016), so their rows
   * are fetched once.
   */
  private drawContexts(word: number): void {
    const { noise, keepChances } = this.training;
    const { contexts } = this.batch;
    contexts[0] = keepChances.length + word;
    for (let i = 1; i < contexts.length; i++)
      contexts[i] = keepChances.length + noise[this.random.bits() & (noise.length - 1)];
  }

  /** Trains the row `input` to tell the word from noise. It updates the contexts, and adds the input's step to `target`. */
  private predict(input: number, target: number): void {
    const { batch, rate } = this;
    const { contexts, values } = batch;
    batch.score(input);
    values[0] = rate * (1 - sigmoid(values[0]));
    for (let i = 1; i < values.length; i++)
      values[i] = contexts[i] === contexts[0] ? 0 : -rate * sigmoid(values[i]);
    batch.update(input, target);
  }
}

/**
 * Trains on one chunk. This is also the entry point of worker threads, which write the shared vectors without locks, as
 * in word2vec.
 */
export default function learnChunk(chunk: Chunk): void {
  new ChunkLearner(chunk).learn(readNumbers(chunk.training.numbers, chunk.start));
}
