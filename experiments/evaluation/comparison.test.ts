import { describe, expect, it } from "vitest";
import { createSentence } from "../../data/conll/sentence.js";
import { compareSystems } from "./comparison.js";
import { evaluate } from "./evaluate.js";
import { bootstrapInterval, mcNemar } from "./significance.js";

describe("McNemar's test", () => {
  function exact(a, b) {
    let [ways, tail] = [1n, 0n];
    for (let wins = 0; wins <= Math.min(a, b); wins++) {
      tail += ways;
      ways = (ways * BigInt(a + b - wins)) / BigInt(wins + 1);
    }
    return Math.min(1, Number((2n * tail * 10n ** 15n) / 2n ** BigInt(a + b)) / 1e15);
  }

  it.each([
    [0, 0],
    [5, 0],
    [2, 10],
    [7, 7],
    [121, 59],
    [1500, 1620],
  ])("equals the binomial tail for %d against %d", (a, b) => {
    expect(mcNemar(a, b)).toBeCloseTo(exact(a, b), 9);
  });
});

it("the bootstrap's interval is the normal one on a large sample", () => {
  // Gains of 0 and 2 in 10 words: a mean of 10 points, with a standard error of 10 / √400.
  const gains = Array.from({ length: 400 }, (_, i) => 2 * (i % 2));
  const [low, high] = bootstrapInterval({ gains: [gains], sizes: gains.map(() => 10) }, 5000, 1);
  expect(low).toBeCloseTo(10 - 1.96 * 0.5, 0.9);
  expect(high).toBeCloseTo(10 + 1.96 * 0.5, 0.9);
});

describe("scores over some of the words", () => {
  const sentence = (...labels) =>
    createSentence(
      ["the", "gnu", "ran", "."].map((form, i) => ({ form, head: [2, 3, 0, 3][i], deprel: labels[i] })),
    );
  const right = sentence("det", "nsubj", "root", "punct");
  const wrongSubject = sentence("det", "obj", "root", "punct");
  const wrongArticle = sentence("neg", "nsubj", "root", "punct");
  const train = [createSentence(["the", "Gnu", "ran", "."].map((form) => ({ form })))];

  it("CNC leaves out function words and punctuation", async () => {
    expect((await evaluate([right], [wrongArticle])).metrics.CNC).toMatchObject({ gold: 2, f1: 100 });
    expect((await evaluate([right], [wrongSubject])).metrics.CNC.f1).toBe(50);
  });

  it("OOV words are those whose very form the training data lacks", async () => {
    const { metrics, oov } = await evaluate([right, right], [wrongSubject, wrongArticle], { train });
    expect([metrics.LAS.f1, oov.LAS.f1, oov.UAS.f1, oov.LAS.gold]).toEqual([75, 50, 100, 2]);
  });

  it("two systems are compared on the same words", async () => {
    const six = (one) => new Array(6).fill(one);
    const { metrics, oov } = await compareSystems(six(right), six(wrongArticle), six(wrongSubject), {
      train,
    });
    expect(metrics.LAS).toMatchObject({ system: 75, difference: 0, onlySystem: 6, onlyOther: 6, p: 1 });
    expect(oov.LAS).toMatchObject({
      system: 100,
      other: 0,
      interval: [100, 100],
      p: expect.closeTo(1 / 32, 9),
    });
  });
});
