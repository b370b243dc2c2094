import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { createSentence } from "../../../data/conll/sentence.js";
import { UsageError } from "../../../data/errors/errors.js";
import { readTreebank } from "../../../data/files/treebank.js";
import { Random } from "../../../data/random/random.js";
import { evaluate } from "../../../index.js";
import { scratchFolder } from "../../../testing/command-line.js";
import {
  attachmentScore,
  examplePath,
  examples,
  SMALL_NETWORK,
  unparsed,
  withWords,
} from "../../../testing/examples.js";
import { hasRealData, realData } from "../../../testing/real-data.js";
import { Checkpoint } from "../../shared/jobs/checkpoint.js";
import { parseTreebank } from "../batch/parse-treebank.js";
import { train } from "./train.js";

const [sentences, dev, test] = ["train", "dev", "test"].map(examples);
const folder = scratchFolder();
const same = (a, b) => Buffer.compare(a, b) === 0;

describe.each([
  {},
  { system: "stack-eager" },
  { system: "arc-standard" },
  { system: "arc-eager" },
  { system: "covington" },
  { beam: 4 },
  { beam: 3, system: "arc-eager" },
  { beam: 3, system: "covington" },
  { parser: "graph" },
  { decoder: "eisner", update: "passive-aggressive" },
  { order: 2 },
  { order: 2, decoder: "eisner" },
  { preset: "accurate" },
  SMALL_NETWORK,
])("training with %j", (options) => {
  it("fits its data, and parses new sentences", async () => {
    const model = await train(sentences, options);
    expect(attachmentScore(model, sentences)).toBeGreaterThan(97);
    expect(attachmentScore(model, test)).toBeGreaterThan(85);
  });

  it("learns from trees of which half the heads are unknown", { tags: ["slow"] }, async () => {
    const random = new Random(1);
    const partial = withWords(sentences, () => (random.fraction() < 0.5 ? { head: null, deprel: "_" } : {}));
    // A network needs as many updates from known heads as before.
    const epochs = options.epochs && 2 * options.epochs;
    expect(attachmentScore(await train(partial, { ...options, epochs }), test)).toBeGreaterThan(75);
  });
});

describe("train", () => {
  it("gives the same bytes for the same seed, and others for another", async () => {
    const [first, again, other] = await Promise.all(
      [{}, {}, { seed: 2 }].map((seed) => train(sentences, { dev, ...seed })),
    );
    expect(same(first.toBytes(), again.toBytes())).toBe(true);
    expect(other.info.parsers[0].tables).not.toEqual(first.info.parsers[0].tables);
  });

  it("keeps the epoch that does best on dev, and reports the score of what it kept", async () => {
    const scores = [];
    const onProgress = (event) => event.type === "epoch" && scores.push(event.dev.las);
    // An epoch is scored before UD's rules, and the saved model under them.
    const model = await train(sentences.slice(0, 12), { dev, onProgress, guidelines: false });
    expect(model.info.parsers[0].keptEpoch).toBe(scores.lastIndexOf(Math.max(...scores)) + 1);
    expect(model.info.dev.las).toBe(Math.max(...scores));
    expect(new Set(scores).size).toBeGreaterThan(1);
    const held = await train(sentences.slice(0, 12), { dev });
    expect(held.info.dev.las).toBeCloseTo((await evaluate(dev, held.parseAll(dev))).metrics.LAS.f1);
  });

  it("makes a useful parser from ten sentences", async () => {
    expect(attachmentScore(await train(sentences.filter((_, i) => i % 10 === 0)), test)).toBeGreaterThan(60);
  });

  it("drops the columns that the data leaves empty", async () => {
    const strip = (trees) => withWords(trees, () => ({ lemma: "_", feats: "_" }));
    const model = await train(strip(sentences));
    expect(Object.keys(model.info.columns)).toEqual(["form", "upos"]);
    expect(attachmentScore(model, test)).toBe(attachmentScore(model, strip(test)));
    expect(attachmentScore(model, test)).toBeGreaterThan(80);
  });

  it("takes a root label of any name, and labels named like JavaScript's properties", async () => {
    const names = { root: "pred", det: "__proto__", nsubj: "constructor" };
    const rename = (trees) => withWords(trees, ({ deprel }) => ({ deprel: names[deprel] ?? deprel }));
    const model = await train(rename(sentences));
    expect(attachmentScore(model, rename(test))).toBeGreaterThan(85);
    for (const { words } of test.map((sentence) => model.parse(sentence))) {
      expect(words.filter(({ deprel }) => deprel === "pred")).toEqual(words.filter(({ head }) => head === 0));
    }
  });

  it("gives several roots back where CoNLL-X has them", async () => {
    const asConllX = (trees) =>
      withWords(trees, ({ deprel }) => ({ misc: "_", ...(deprel === "punct" && { head: 0 }) })).map(
        ({ words }) => createSentence(words),
      );
    expect(attachmentScore(await train(asConllX(sentences)), asConllX(test))).toBeGreaterThan(85);
  });

  it("reads a feature file, and takes the sections that it lacks from the default", async () => {
    const features = join(folder, "tags.features");
    writeFileSync(features, "\uFEFF[attributes]\r\ntag = form\r\n[move]\r\npair: l0.upos + r0.tag\r\n");
    const [text] = (await train(sentences, { features, epochs: 1 })).features;
    expect(text).toContain("[move]\npair: l0.upos + r0.form\n\n[label]\n");
    expect(text).toContain("d.upos + d.ldep.stem");
  });

  it("reads lemmas and FEATS with the thesis's optimised features, and not with its default ones", async () => {
    const [plain, optimised] = await Promise.all(
      ["thesis-default", "thesis-optimised"].map((features) => train(sentences, { features })),
    );
    expect(Object.keys(plain.info.columns)).toEqual(["form", "upos"]);
    expect(Object.keys(optimised.info.columns)).toEqual(["form", "lemma", "upos", "feats"]);
  });

  it.each([
    [{ parser: "graph", beam: 2 }, "`beam` is for the transition parser"],
    [{ parser: "transition", order: 2 }, "`order` is for the graph parser"],
    [{ order: 2, decoder: "chu-liu-edmonds" }, "needs `order: 1`"],
    [{ order: 1, threshold: 1 }, "`threshold` is for the approximate decoder"],
    [{ preset: "accurate", system: "covington" }, "`system` is for the transition parser, not the ensemble"],
    [{ parser: "graph", features: "thesis-default" }, "is for the transition parser"],
    [{ system: "constructor" }, 'unknown system "constructor"'],
    [{ epochs: 0 }, "epochs is 0"],
    [{ seed: 0.5 }, "seed is 0.5"],
  ])("refuses %j", async (options, message) => {
    await expect(train(sentences, options)).rejects.toThrow(message);
    await expect(train(sentences, options)).rejects.toBeInstanceOf(UsageError);
  });

  it("refuses data without trees", async () => {
    await expect(train([], { dev: unparsed(dev) })).rejects.toThrow(
      /training data has no sentences.*\n.*dev data has no trees/,
    );
  });
});

describe.each([{}, { parser: "graph" }, { preset: "accurate" }, SMALL_NETWORK])(
  "going on with %j",
  (options) => {
    it("keeps what the earlier model knew, and adds new labels", { tags: ["slow"] }, async () => {
      const rename = (trees) =>
        withWords(trees, ({ deprel }) => ({ deprel: deprel === "punct" ? "stop" : deprel }));
      const few = rename(sentences.slice(0, 4));
      const from = await train(sentences, options);
      const before = from.toBytes();
      const model = await train(few, { from });
      expect(model.info.labels).toEqual([...from.info.labels, "stop"].sort());
      expect(model.info.earlierTraining).toEqual([from.info.training]);
      expect(attachmentScore(model, rename(test))).toBeGreaterThan(
        attachmentScore(await train(few, options), rename(test)) + 10,
      );
      expect(same(from.toBytes(), before)).toBe(true);
    });

    it("resumes a broken run to the bytes of an unbroken one", async () => {
      const isDue = vi.spyOn(Checkpoint.prototype, "isDue").mockReturnValue(true);
      const output = join(folder, "resumed.stemma");
      const run = { ...options, dev, epochs: 4, output };
      function breakOff(event) {
        if (event.type === "epoch" && event.epoch === 2) throw new Error("killed");
      }
      await expect(train(sentences, { ...run, onProgress: breakOff })).rejects.toThrow("killed");
      expect(readdirSync(`${output}.checkpoint`)).toEqual(["parser-0.state"]);

      const events = [];
      await train(sentences, { ...run, onProgress: (event) => events.push(event) });
      expect(events.filter(({ type }) => type === "resumed")).toEqual([
        { type: "resumed", parser: 0, epoch: 2 },
      ]);
      expect(
        same(readFileSync(output), (await train(sentences, { ...run, output: undefined })).toBytes()),
      ).toBe(true);
      expect(existsSync(`${output}.checkpoint`)).toBe(false);

      await expect(train(sentences, { ...run, onProgress: breakOff })).rejects.toThrow("killed");
      await train(sentences.slice(1), { ...run, onProgress: ({ type }) => expect(type).not.toBe("resumed") });
      isDue.mockRestore();
    });
  },
);

describe.skipIf(!hasRealData)("on Hungarian", () => {
  it.each([
    [{}, 77],
    [{ parser: "graph" }, 77],
    [{ preset: "accurate" }, 80],
  ])("%j reaches a dev LAS of %d, with calibrated confidence", async (options, floor) => {
    const part = (name) => readTreebank(realData(`ud/hu_szeged/${name}.conllu.gz`));
    const { info } = await train(part("train"), { ...options, dev: part("dev") });
    expect(info.dev.las).toBeGreaterThan(floor);
    expect(info.confidence.dev.calibrationError).toBeLessThan(3);
    expect(info.confidence.dev.areaUnderRoc).toBeGreaterThan(80);
  });

  it("gains from the thesis's optimised features, as the thesis found", async () => {
    const part = (name) => readTreebank(realData(`ud/hu_szeged/${name}.conllu.gz`));
    const las = async (features) => (await train(part("train"), { features, dev: part("dev") })).info.dev.las;
    expect(await las("thesis-optimised")).toBeGreaterThan((await las("thesis-default")) + 2);
  });
});

it("confidence without a dev set is warned of, except in a fine-tuned model, which keeps the earlier model's", async () => {
  const from = await train(examples("dev"), { epochs: 1 });
  async function warningsOf(model) {
    const warnings = [];
    const options = { confidence: true, onWarning: (message) => warnings.push(message) };
    await parseTreebank(model, examplePath("test"), join(scratchFolder(), "parsed.conllu"), options);
    return warnings;
  }
  expect(await warningsOf(from)).toEqual([expect.stringContaining("not calibrated")]);
  expect(await warningsOf(await train(examples("test"), { from, epochs: 1 }))).toEqual([]);
});

it.each(["upos", "xpos", "feats", "deprel"])("a space in %s is named once, with its line", async (column) => {
  const warnings = [];
  const spaced = withWords(examples("dev"), ({ id }) => (id === 2 ? { [column]: "Number= Sing" } : {}));
  await train(spaced, { epochs: 1, onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([
    expect.stringContaining(`:4: ${column.toUpperCase()} "Number= Sing" has a space`),
  ]);
});
