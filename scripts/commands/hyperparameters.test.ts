import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { align, createFilter, loadGrammar, project, trainVectors } from "../../index.js";
import { scratchFolder, stemma } from "../../testing/command-line.js";
import { examplePath, examples } from "../../testing/examples.js";
import { asText, plainText } from "../../testing/plain-text.js";

const folder = scratchFolder();
const sentences = examples("train");
/** Every other target is the wrong sentence, which leaves the models in doubt. */
const pairs = sentences.map((source, i) => ({ source, target: sentences[i - (i % 2)] }));

async function all(items) {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}

describe("vectors", () => {
  const text = join(folder, "text");
  writeFileSync(text, asText(plainText(3000)));
  async function vectors(options) {
    await trainVectors(text, join(folder, "vectors"), { dimension: 8, epochs: 1, ...options });
    return readFileSync(join(folder, "vectors"), "utf8");
  }

  it.each([
    ["learningRate", 0.025, 0.05],
    ["subsampling", 0.001, 0],
    ["noiseExponent", 0.75, 0],
  ])("%s is word2vec's %d, and can be changed", async (name, usual, other) => {
    const byDefault = await vectors({});
    expect(await vectors({ [name]: usual })).toBe(byDefault);
    expect(await vectors({ [name]: other })).not.toBe(byDefault);
  });

  it("are of the commonest words alone, under a limit on their number or their count", async () => {
    const counts = new Map();
    for (const word of readFileSync(text, "utf8").match(/\S+/g))
      counts.set(word, 1 + (counts.get(word) ?? 0));
    const fifth = [...counts.values()].sort((a, b) => b - a)[4];
    const countsIn = async (options) =>
      (await vectors({ tokenized: true, ...options }))
        .trim()
        .split("\n")
        .slice(1)
        .map((line) => counts.get(line.split(" ")[0]));
    const commonest = [...counts.values()].filter((count) => count >= fifth).sort((a, b) => b - a);
    expect(await countsIn({ maxVocabulary: 5 })).toEqual(commonest.slice(0, 5));
    expect(await countsIn({ minCount: fifth })).toEqual(commonest);
  });

  it("keep every word without subsampling", async () =>
    expect(await vectors({ subsampling: 0 })).toBe(await vectors({ subsampling: 1 })));

  it("are not written if the training diverges", () =>
    expect(vectors({ learningRate: 1, subsampling: 0, negatives: 50, epochs: 5 })).rejects.toThrow(
      "diverged",
    ));
});

describe("the aligner", () => {
  it.each(["model1Iterations", "hmmIterations"])("goes by %s", async (name) => {
    const [byDefault, four, one] = await Promise.all(
      [undefined, 4, 1].map((n) => all(align(pairs, { [name]: n }))),
    );
    expect(four).toEqual(byDefault);
    expect(one).not.toEqual(byDefault);
  });

  it("keeps some of its links under a higher threshold", async () => {
    async function links(linkThreshold) {
      const lists = await all(align(pairs, { symmetrize: "union", linkThreshold }));
      return lists.flatMap((list, i) => list.map((link) => `${i} ${link}`));
    }
    const [usual, strict] = [await links(undefined), await links(0.9)];
    expect(strict.length).toBeLessThan(usual.length);
    expect(strict.filter((link) => !usual.includes(link))).toEqual([]);
  });

  it("refuses options that given alignments would make idle", () =>
    expect(all(align(pairs, { alignments: "links", hmmIterations: 2 }))).rejects.toThrow(
      "`hmmIterations` does nothing",
    ));
});

it("projection goes by the factor of unseen arc types", async () => {
  const trees = (unseenFactor) => all(project(pairs, { stage: "weighted", k: 1, unseenFactor }));
  expect(await trees(0)).not.toEqual(await trees(1));
});

it("projection goes by the number of iterations", async () => {
  const trees = (iterations) => all(project(pairs, { stage: "weighted", iterations }));
  expect(await trees(1)).not.toEqual(await trees(20));
});

it("a grammar's estimate adds the smoothing to the count of every function", async () => {
  const grammar = await loadGrammar();
  const trees = [...grammar.generate({ n: 1 })];
  const zerosIn = async (smoothing) =>
    (await grammar.estimateProbabilities(trees, { smoothing })).match(/\s0$/gm);
  expect([await zerosIn(0), await zerosIn(1)]).toEqual([expect.any(Array), null]);
});

it("each item of a list is checked, for a program and on the command line", async () => {
  await expect(all(project(pairs, { arcFeatures: ["upos", "colour"] }))).rejects.toThrow('"colour"');
  const { status, stderr } = stemma([
    "project",
    examplePath("dev"),
    examplePath("dev"),
    "--arc-features",
    "upos,colour",
  ]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("form, lemma, upos, position")]);
});

it("a filter takes an infinite length", () =>
  expect(sentences.every(createFilter({ maxLength: Infinity }))).toBe(true));
