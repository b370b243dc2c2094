/** Training against the formulas of Mikolov et al. (2013) and word2vec. */
import { closeSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { BREAK, RARE } from "../../data/text/indexed-text.js";
import { createNumberFile, writeNumbers } from "../../data/text/number-file.js";
import { scratchFolder } from "../../testing/command-line.js";
import { createMatrix, rowOf } from "../kernels/rows.js";
import learnChunk, { rowsPerThread } from "./negative-sampling.js";
import { trainVectors } from "./train-vectors.js";

vi.mock("./negative-sampling.js", { spy: true });

describe("a pass over a text", () => {
  const [WORDS, DIMENSION, NOISE, NEGATIVES] = [6, 3, 5, 2];
  const START = Array.from({ length: 2 * WORDS }, (_, row) =>
    Array.from({ length: DIMENSION }, (_, i) => Math.sin(1 + row * DIMENSION + i)),
  );
  // Small enough that the order of the updates does not count.
  const RATE = 1e-3;

  /** How each vector moves, per unit of the rate. One word is all the noise, and word 4 is never kept. */
  function movement(method, text, window = 1, seed = 1) {
    const matrix = createMatrix(2 * WORDS + rowsPerThread(NEGATIVES, DIMENSION), DIMENSION);
    for (const [row, values] of START.entries()) rowOf(matrix, row).set(values);
    const numbers = createNumberFile();
    writeNumbers(numbers, Int32Array.from(text));
    const [keepChances, noise] = [Float32Array.of(1, 1, 1, 1, 0, 1), Int32Array.of(NOISE)];
    const training = { method, window, negatives: NEGATIVES, numbers, matrix, keepChances, noise };
    learnChunk({ training, start: 0, rate: RATE, seeds: [seed], thread: 0 });
    closeSync(numbers.descriptor);
    return START.map((values, row) => values.map((value, i) => (rowOf(matrix, row)[i] - value) / RATE));
  }

  /** The gradient of equation 4, by finite differences, where the mean of `inputs` predicts `word`. */
  function gradient(inputs, word) {
    function objective(vectors) {
      const mean = START[0].map(
        (_, i) => inputs.reduce((sum, row) => sum + vectors[row][i], 0) / inputs.length,
      );
      const score = (target) => mean.reduce((sum, value, i) => sum + value * vectors[WORDS + target][i], 0);
      const logSigmoid = (x) => -Math.log(1 + Math.exp(-x));
      // A word is never noise for itself.
      return logSigmoid(score(word)) + (word === NOISE ? 0 : NEGATIVES * logSigmoid(-score(NOISE)));
    }
    return START.map((values, row) =>
      values.map((value, i) => {
        const slope = (objective(START.with(row, values.with(i, value + 1e-6))) - objective(START)) / 1e-6;
        // word2vec gives each input the whole gradient of the mean.
        return row < WORDS ? slope * inputs.length : slope;
      }),
    );
  }

  it.each([
    ["skip-gram", "1>0 0>1 2>1 1>2 5>3 3>5"],
    ["cbow", "1>0 02>1 1>2 5>3 3>5"],
  ])("by %s climbs the gradient of the objective, within each line", (method, predictions) => {
    const gradients = predictions.split(" ").map((prediction) => {
      const [inputs, word] = prediction.split(">");
      return gradient([...inputs].map(Number), Number(word));
    });
    const sum = (row, i) => gradients.reduce((total, one) => total + one[row][i], 0);
    expect(movement(method, [0, 4, 1, RARE, 2, BREAK, 2, BREAK, 3, 5])).toEqual(
      START.map((values, row) => values.map((_, i) => expect.closeTo(sum(row, i), 1))),
    );
  });

  it("draws the window's width, so that a context at its edge counts less often", () => {
    // Word 0 predicts word 2 only in a window of two, and the vector of 2 as a context shows which it was.
    const step = (window, seed) => movement("skip-gram", [0, 1, 2], window, seed)[WORDS + 2][0];
    const steps = Array.from({ length: 200 }, (_, seed) => step(2, seed));
    const ofOne = step(1, 1);
    const narrow = steps.filter((other) => Math.abs(other - ofOne) < 0.01);
    expect(Math.abs(narrow.length / steps.length - 0.5)).toBeLessThan(0.1);
  });
});

describe("a training", () => {
  const folder = scratchFolder();
  async function chunksOf(options) {
    writeFileSync(
      join(folder, "text"),
      `${"a ".repeat(625)}${"b ".repeat(256)}${"c ".repeat(81)}${"d ".repeat(16)}`,
    );
    vi.mocked(learnChunk).mockClear();
    await trainVectors(join(folder, "text"), join(folder, "vectors"), { dimension: 2, ...options });
    return vi.mocked(learnChunk).mock.calls.map(([chunk]) => chunk);
  }

  it.each([
    ["skip-gram", 0.025],
    ["cbow", 0.05],
  ])("by %s has a rate that falls in a straight line from %d", async (method, first) => {
    const rates = (await chunksOf({ method, epochs: 4 })).map(({ rate }) => rate / first);
    expect(rates).toEqual([1, 0.75, 0.5, 0.25].map((share) => expect.closeTo(share, 9)));
  });

  it("draws noise by the counts to the power of 3/4", async () => {
    const [{ training }] = await chunksOf({ epochs: 1 });
    const shares = [0, 0, 0, 0];
    for (const word of training.noise) shares[word] += 1 / training.noise.length;
    expect(shares).toEqual([125, 64, 27, 8].map((weight) => expect.closeTo(weight / 224, 5)));
  });

  it("subsamples frequent words as word2vec does", async () => {
    const [{ training }] = await chunksOf({ epochs: 1 });
    const frequencies = [625, 256, 81, 16].map((count) => count / 978);
    expect([...training.keepChances]).toEqual(
      frequencies.map((frequency) =>
        expect.closeTo(((Math.sqrt(frequency / 1e-3) + 1) * 1e-3) / frequency, 6),
      ),
    );
  });
});
