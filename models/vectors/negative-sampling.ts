/** Skip-gram and CBOW with negative sampling (Mikolov et al. 2013), over one chunk of text at a time. */
import { Random } from "../../data/random/random.js";
import { BREAK } from "../../data/text/indexed-text.js";
import { type NumberFile, readNumbers } from "../../data/text/number-file.js";
import { createArithmetic, type Matrix, type RowArithmetic, rowOf } from "./matrix.js";

export const METHODS = ["skip-gram", "cbow"] as const;

/** Plain data. Threads share the matrix, the noise and the file. */
export interface Training {
  method: (typeof METHODS)[number];
  window: number;
  negatives: number;
  numbers: NumberFile;
  /** The words' vectors, then their vectors as contexts, then two rows of working space for each thread. */
  matrix: Matrix;
  /** For each word, the chance that an occurrence is used. */
  keepChances: Float32Array;
  /** Words, each as often as it should be drawn. Its length is a power of two. */
  noise: Int32Array;
}

export interface Chunk {
  training: Training;
  start: number;
  rate: number;
  seeds: number[];
  thread: number;
}

class ChunkLearner {
  private readonly training: Training;
  private readonly rate: number;
  private readonly random: Random;
  private readonly arithmetic: RowArithmetic;
  private readonly gradient: number;
  private readonly mean: number;
  private readonly working: Float32Array[];

  constructor({ training, rate, seeds, thread }: Chunk) {
    this.training = training;
    this.rate = rate;
    this.random = new Random(...seeds);
    this.arithmetic = createArithmetic(training.matrix);
    this.gradient = 2 * (training.keepChances.length + thread);
    this.mean = this.gradient + 1;
    this.working = [this.gradient, this.mean].map((row) => rowOf(training.matrix, row));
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
      if (method === "cbow") {
        this.working[1].fill(0);
        for (let i = from; i <= to; i++) if (i !== at) arithmetic.addScaled(mean, line[i], 1 / (to - from));
        this.predict(mean, line[at]);
      }
      for (let i = from; i <= to; i++) {
        if (i === at) continue;
        if (method === "skip-gram") this.predict(line[i], line[at]);
        arithmetic.addScaled(line[i], gradient, 1);
      }
    }
  }

  /** Teaches the row `input` to tell `word` from noise. It updates the contexts, and leaves the input's gradient. */
  private predict(input: number, word: number): void {
    const { arithmetic } = this;
    const { negatives, noise, keepChances } = this.training;
    this.working[0].fill(0);
    for (let sample = 0; sample <= negatives; sample++) {
      const target = sample === 0 ? word : noise[this.random.bits() & (noise.length - 1)];
      if (sample > 0 && target === word) continue;
      const context = keepChances.length + target;
      const step = this.rate * (Number(sample === 0) - 1 / (1 + Math.exp(-arithmetic.dot(input, context))));
      arithmetic.addScaled(this.gradient, context, step);
      arithmetic.addScaled(context, input, step);
    }
  }
}

/** Also the entry point of worker threads. They write the shared vectors without locks, as word2vec's do. */
export default function learnChunk(chunk: Chunk): void {
  new ChunkLearner(chunk).learn(readNumbers(chunk.training.numbers, chunk.start));
}
