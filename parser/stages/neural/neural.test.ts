import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { UsageError } from "../../../data/errors/errors.js";
import { readTreebank } from "../../../data/files/treebank.js";
import { Random } from "../../../data/random/random.js";
import { scratchFolder } from "../../../testing/command-line.js";
import { attachmentScore, examples, SMALL_NETWORK, withWords } from "../../../testing/examples.js";
import { hasRealData, realData } from "../../../testing/real-data.js";
import { Model } from "../../engine/model/model.js";
import { train } from "../../engine/training/train.js";
import { taggerStage } from "../tagger/stage.js";
import { planEpoch, rateAt } from "./schedule.js";
import { neuralStage } from "./stage.js";

const [sentences, dev, test] = ["train", "dev", "test"].map(examples);
const networkOf = (model) => model.stateOf(neuralStage);
const folder = scratchFolder();
const bare = (trees) => withWords(trees, () => ({ lemma: "_", upos: "_", xpos: "_", feats: "_" }));

function vectorFile(name, rows) {
  const path = join(folder, name);
  writeFileSync(path, rows.map((row) => `${row.join(" ")}\n`).join(""));
  return path;
}

describe("an epoch's plan", () => {
  it("has each sentence once, and the longest of each shard first", () => {
    const sizes = fc.array(fc.integer({ min: 2, max: 900 }), { minLength: 1, maxLength: 80 });
    fc.assert(
      fc.property(sizes, fc.integer({ min: 1, max: 4000 }), (sizes, batchSize) => {
        const shards = planEpoch(sizes, batchSize, [1]).flat();
        expect(shards.flat().sort((a, b) => a - b)).toEqual([...sizes.keys()]);
        for (const shard of shards) {
          const own = shard.map((index) => sizes[index]);
          expect(own).toEqual(own.toSorted((a, b) => b - a));
        }
      }),
    );
  });
});

it("the learning rate rises for 3% of training, and then falls to zero", () =>
  expect([0, 0.015, 0.03, 0.515, 1].map((done) => rateAt(done, 2))).toEqual(
    [0, 1, 2, 1, 0].map((rate) => expect.closeTo(rate)),
  ));

describe("a network", () => {
  it.each([
    { backend: "wasm" },
    { decoder: "eisner" },
    { functionHead: true },
    { delex: true, keepFeats: true },
  ])("learns with %j", { tags: ["slow"] }, async (options) => {
    // The score that chooses the epoch is that of the network alone, without UD's rules.
    const model = await train(sentences, { ...SMALL_NETWORK, ...options, dev, guidelines: false });
    expect(attachmentScore(model, test)).toBeGreaterThan(80);
    expect(model.info.parsers[0].dev.las).toBeCloseTo(model.info.dev.las);
  });

  it("learns with replacement, and reports the score of the whole model", { tags: ["slow"] }, async () => {
    const model = await train(sentences, { ...SMALL_NETWORK, oovSuffix: true, dev });
    expect(attachmentScore(model, test)).toBeGreaterThan(80);
    const universal = (trees) =>
      trees.flatMap(({ words }) => words.map(({ head, deprel }) => `${head} ${deprel.split(":")[0]}`));
    const [gold, parsed] = [universal(dev), universal(dev.map((sentence) => model.parse(sentence)))];
    expect(model.info.dev.las).toBeCloseTo(
      (100 * gold.filter((arc, i) => arc === parsed[i]).length) / gold.length,
    );
  });

  it("keeps what it knew when it goes on from one tree", { tags: ["slow"] }, async () => {
    const from = await train(sentences, SMALL_NETWORK);
    const further = await train(dev.slice(0, 1), { from });

    expect(attachmentScore(further, test)).toBeGreaterThan(attachmentScore(from, test) - 3);
  });

  it("reads no words when delexicalized", async () => {
    const model = await train(sentences, { ...SMALL_NETWORK, epochs: 1, delex: true });
    expect(networkOf(model).embedders.map(({ vocabulary }) => vocabulary.templates)).toEqual([["upos"]]);
    expect(Object.keys(model.info.columns)).toEqual(["upos"]);
  });

  it("parses unseen words by their pretrained vectors", { tags: ["slow"] }, async () => {
    // Each word has a code that says nothing, and occurs once. Only its vector knows its part of speech.
    const parts = [...new Set(sentences.flatMap(({ words }) => words.map(({ upos }) => upos)))];
    const [random, rows] = [new Random(1), []];
    const disguise = (trees) =>
      bare(
        withWords(trees, ({ upos }) => {
          const form = String.fromCharCode(...Array.from({ length: 6 }, () => 97 + 26 * random.fraction()));
          rows.push([form, ...parts.map((part) => Number(part === upos))]);
          return { form };
        }),
      );
    const [seen, unseen] = [disguise(sentences), disguise(test)];
    const withVectors = await train(seen, { ...SMALL_NETWORK, vectors: vectorFile("parts.vec", rows) });
    expect(withVectors.info.parsers[0].network.vectors).toBe(rows.length);
    expect(attachmentScore(Model.fromBytes(withVectors.toBytes()), unseen)).toBeGreaterThan(
      attachmentScore(await train(seen, SMALL_NETWORK), unseen) + 25,
    );
  });

  it("refuses vectors of another language", async () => {
    const vectors = vectorFile("other.vec", [
      ["дом", 1, 0],
      [".", 0, 1],
    ]);
    await expect(train(sentences, { vectors })).rejects.toThrow("share no words");
  });

  it.each([
    [{ parser: "neural", beam: 2 }, "`beam` is for the transition parser, not the neural parser"],
    [{ parser: "neural", decoder: "approximate" }, 'unknown decoder "approximate"'],
    [{ parser: "graph", batchSize: 100 }, "`batchSize` is for the neural parser"],
    [{ preset: "accurate", vectors: "a.vec" }, '`vectors` is for `parser: "neural"` and `preset: "best"`'],
    [{ preset: "best", hidden: 10 }, "`hidden` is for the neural parser, not the ensemble"],
    [{ vectors: "a.vec", delex: true }, "`delex` hides the words"],
    [{ backend: "tensorflow" }, "npm install @tensorflow/tfjs-node"],
    [{ layers: 8, hidden: 1024 }, "would pass 2 GB"],
  ])("refuses %j", async (options, message) => {
    await expect(train(sentences, options)).rejects.toThrow(message);
    await expect(train(sentences, options)).rejects.toBeInstanceOf(UsageError);
  });
});

describe("a network that tags", () => {
  const tagsOf = ({ words }) => words.map(({ lemma, upos, feats }) => [lemma, upos, feats].join());

  it("has the last word on open tags, reports their accuracy, and leaves given ones alone", {
    tags: ["slow"],
  }, async () => {
    const model = await train(sentences, { ...SMALL_NETWORK, tagger: true, dev });
    const parsed = bare(dev).flatMap((sentence) => model.parse(sentence).words);
    const right = dev.flatMap(({ words }) => words).filter(({ upos }, i) => upos === parsed[i].upos);
    expect(model.info.tagger.dev.upos).toBeCloseTo((100 * right.length) / parsed.length);
    expect(model.info.tagger.dev.upos).toBeGreaterThan(80);

    const [network, tagger] = [networkOf(model), model.stateOf(taggerStage)];
    const [part] = tagger.tags.find(({ upos }) => upos === "ADP").parts;
    network.tensors["tag.bias"].values[part] = 1000;
    const biased = new Model(model.content);
    expect(new Set(biased.parse(test[0], { tagOnly: true }).words.map(({ upos }) => upos))).toEqual(
      new Set(["ADP"]),
    );
    const [given] = withWords(test, ({ id }) => (id === 2 ? { upos: "_" } : {}));
    expect(tagsOf(biased.parse(given))).toEqual(
      tagsOf(test[0]).with(1, tagsOf(test[0])[1].replace(/,\w+,/, ",ADP,")),
    );
  });

  it("goes on from a model with other tags", async () => {
    const options = { epochs: 2, tagger: true, jackknife: false };
    const from = await train(sentences, { ...SMALL_NETWORK, ...options });
    const model = await train(sentences.slice(0, 3), { from, ...options });
    expect(networkOf(model).architecture.tagParts).toBeLessThan(networkOf(from).architecture.tagParts);
    expect(Model.fromBytes(model.toBytes()).parse(bare(test)[0]).words[0].upos).not.toBe("_");
  });
});

describe.skipIf(!hasRealData)("on Hungarian", () => {
  it("a small network reaches a dev LAS of 70, with calibrated confidence", async () => {
    const part = (name) => readTreebank(realData(`ud/hu_szeged/${name}.conllu.gz`));
    const { info } = await train(part("train"), { layers: 2, hidden: 48, epochs: 10, dev: part("dev") });
    expect(info.dev.las).toBeGreaterThan(70);
    expect(info.confidence.dev.calibrationError).toBeLessThan(3);
    expect(info.confidence.dev.areaUnderRoc).toBeGreaterThan(80);
  });
});
