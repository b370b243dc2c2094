import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { beforeAll, describe, expect, it } from "vitest";
import { parseConll } from "../../../data/conll/reader.js";
import { createSentence } from "../../../data/conll/sentence.js";
import { formatSentence } from "../../../data/conll/writer.js";
import { InputError } from "../../../data/errors/errors.js";
import { textOf } from "../../../data/text/surface.js";
import { headsOf } from "../../../data/tree/heads.js";
import { packArchive, unpackArchive } from "../../../models/container/archive.js";
import { isTree } from "../../../testing/all-trees.js";
import { examples, SMALL_NETWORK, unparsed, withWords } from "../../../testing/examples.js";
import { anyTree } from "../../../testing/random-trees.js";
import { train } from "../training/train.js";
import { Model } from "./model.js";

const test = examples("test");
const vocabulary = unparsed(test).flatMap((sentence) => sentence.words);
const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

describe.each([
  {},
  { system: "arc-eager" },
  { system: "covington" },
  { system: "arc-standard", beam: 3 },
  { parser: "graph" },
  { decoder: "eisner" },
  { order: 2, decoder: "eisner" },
  { preset: "accurate" },
  SMALL_NETWORK,
  { preset: "best" },
])("a model trained with %j", (options) => {
  let model: Model;
  beforeAll(async () => {
    model = await train(examples("train").slice(0, 40), { ...options, dev: examples("dev"), epochs: 3 });
  });

  it("gives any words a tree, with the root label at its root alone", () => {
    const word = fc.oneof(
      fc.constantFrom(...vocabulary),
      fc.record({ form: fc.string({ unit: "grapheme" }) }),
    );
    fc.assert(
      fc.property(fc.array(word, { minLength: 1, maxLength: 25 }), (words) => {
        const parsed = model.parse(createSentence(words), { confidence: true });
        expect(isTree(headsOf(parsed))).toBe(true);
        for (const { head, deprel, misc } of parsed.words) {
          expect(deprel === "root").toBe(head === 0);
          expect(model.info.labels).toContain(deprel);
          expect(misc).toMatch(/(^|\|)Confidence=(0\.\d{3}|1\.000)$/);
        }
      }),
      { numRuns: 40 },
    );
  });

  it("gives a long sentence a tree", { tags: options.preset === "best" ? ["slow"] : [] }, () => {
    const words = [...vocabulary, ...vocabulary, ...vocabulary];
    expect(isTree(headsOf(model.parse(createSentence(words))))).toBe(true);
  });

  it("completes any part of any tree, and leaves the given arcs alone", () => {
    fc.assert(
      fc.property(anyTree(), fc.array(fc.nat(2), { minLength: 12 }), (heads, known) => {
        const words = vocabulary.slice(0, heads.length - 1).map((word, i) => ({
          ...word,
          head: known[i] > 0 ? heads[i + 1] : null,
          deprel: known[i] > 1 ? "mine" : "_",
        }));
        const parsed = model.parse(createSentence(words), { keepHeads: true, confidence: true });
        expect(isTree(headsOf(parsed))).toBe(true);
        parsed.words.forEach(({ head, deprel, misc }, i) => {
          if (known[i] > 0) expect(head).toBe(heads[i + 1]);
          if (known[i] > 1) expect([deprel, misc.slice(-5)]).toEqual(["mine", "1.000"]);
          else expect(model.info.labels).toContain(deprel);
        });
      }),
    );
  });

  it("parses a stream as it does each sentence alone", async () => {
    const input = [...test, createSentence([]), ...test.toReversed()];
    const parsed = [];
    for await (const sentence of model.parseAll(input)) parsed.push(sentence);
    expect(parsed).toEqual(input.map((sentence) => model.parse(sentence)));
  });

  it("parses the same after a trip through its file, and is blind to the input's tree", () => {
    const loaded = Model.fromBytes(model.toBytes());
    expect(unparsed(test).map((sentence) => loaded.parse(sentence))).toEqual(
      test.map((sentence) => model.parse(sentence)),
    );
    expect(Buffer.compare(loaded.toBytes(), model.toBytes())).toBe(0);
  });
});

describe("parse", () => {
  const load = () => Model.fromBytes(fixture("v1-transition.stemma"));
  const [enhanced] = parseConll(
    "# text = Go\n1\tGo\tgo\tVERB\t_\tMood=Imp\t_\t_\t0:root\tConfidence=7|A=b\n1.1\tyou\t_\t_\t_\t_\t_\t_\t1:nsubj\t_\n",
  );

  function warningsFor(sentences, options = {}) {
    const [model, warnings] = [load(), []];
    for (const sentence of sentences)
      model.parse(sentence, { ...options, onWarning: (text) => warnings.push(text) });
    return warnings;
  }

  it("writes HEAD and DEPREL only, and into a copy", () => {
    const before = formatSentence(enhanced);
    expect(formatSentence(load().parse(enhanced))).toBe(before.replace("_\t_\t0:root", "0\troot\t0:root"));
    expect(formatSentence(enhanced)).toBe(before);
  });

  it("replaces an earlier confidence, and clears the enhanced graph on request", () => {
    expect(formatSentence(load().parse(enhanced, { confidence: true, clearDeps: true }))).toMatch(
      /\t0\troot\t_\tConfidence=[01]\.\d{3}\|A=b\n\n$/,
    );
  });

  it("warns once of each column that the input lacks", () => {
    expect(warningsFor(test)).toEqual([]);
    expect(warningsFor(withWords(test, () => ({ upos: "_", feats: "_" })))).toEqual([
      expect.stringContaining("no UPOS"),
      expect.stringContaining("no FEATS"),
    ]);
  });

  it("warns of DEPS only if the tree changes and they stay", () => {
    expect(warningsFor([enhanced, enhanced])).toEqual([expect.stringContaining("`clearDeps`")]);
    expect(warningsFor([enhanced], { clearDeps: true })).toEqual([]);
    expect(warningsFor([load().parse(enhanced)])).toEqual([]);
  });
});

describe("a model file", () => {
  const bytes = fixture("v1-transition.stemma");

  it.each([
    ["v1-transition", {}],
    ["v1-accurate", {}],
    ["v1-neural", { tag: true }],
    ["v1-preprocessors", { tag: true, oovNote: true }],
  ])("of the format %s parses as it did when it was made", (name, options) => {
    const model = Model.fromBytes(fixture(`${name}.stemma`));
    const parsed = test
      .slice(0, 5)
      .map((sentence) => formatSentence(model.parse(sentence, { confidence: true, ...options })));
    expect(parsed.join("")).toBe(fixture(`${name}.conllu`).toString());
  });

  it("that prunes its search parses as it did when it was made", () => {
    const model = Model.fromBytes(gunzipSync(fixture("v1-pruned.stemma.gz")));
    const parsed = test
      .slice(0, 5)
      .map((sentence) => formatSentence(model.parse(sentence, { confidence: true })));
    expect(parsed.join("")).toBe(fixture("v1-pruned.conllu").toString());
    expect(model.info.parsers.map(({ design }) => design.pruning)).toEqual([1.5, 0.75, undefined, undefined]);
  });

  it.each(["v1-tokenizer", "v1-preprocessors", "v2-tokenizer"])(
    "of the format %s is written as it was read",
    (name) => {
      const entriesOf = (bytes) =>
        Object.entries(unzipSync(bytes)).filter(([entry]) => !/^(manifest|checksums)/.test(entry));
      const stored = fixture(`${name}.stemma`);
      const written = Model.fromBytes(stored).toBytes();
      expect(Object.fromEntries(entriesOf(written))).toEqual(Object.fromEntries(entriesOf(stored)));
      expect(unpackArchive(written, name).manifest).toMatchObject(unpackArchive(stored, name).manifest);
    },
  );

  it.each(["v1-tokenizer", "v2-tokenizer"])(
    "of the format %s splits text as it did when it was made",
    async (name) => {
      const model = Model.fromBytes(fixture(`${name}.stemma`));
      const expected = fixture(`${name}.conllu`).toString();
      const parsed = await model.parseText(parseConll(expected).map(textOf).join(""), { offsets: true });
      expect(parsed.map(formatSentence).join("")).toBe(expected);
      expect(model.info.sources).toEqual([{ treebank: "example", licence: "MIT" }]);
    },
  );

  it("is refused when cut short anywhere", () => {
    fc.assert(
      fc.property(fc.integer({ min: 2, max: bytes.length - 1 }), (length) => {
        expect(() => Model.fromBytes(bytes.subarray(0, length), { file: "en.stemma" })).toThrow(
          "en.stemma: the model is damaged",
        );
      }),
    );
  });

  it("is refused, or unharmed, when any byte is changed", () => {
    const whole = Model.fromBytes(bytes).toBytes();
    const place = fc.oneof(
      fc.nat(bytes.length - 1),
      fc.nat(400).map((back) => bytes.length - 1 - back),
    );
    fc.assert(
      fc.property(place, fc.integer({ min: 1, max: 255 }), (at, flip) => {
        try {
          const damaged = Uint8Array.from(bytes, (byte, i) => (i === at ? byte ^ flip : byte));
          return Buffer.compare(Model.fromBytes(damaged).toBytes(), whole) === 0;
        } catch (error) {
          return error instanceof InputError;
        }
      }),
    );
  });

  it("is refused when foreign or newer", () => {
    expect(() => Model.fromBytes(strToU8("1\tword"))).toThrow("not a Stemma model");
    expect(() => Model.fromBytes(zipSync({ "a.txt": strToU8("a") }))).toThrow("not a Stemma model");
    const entries = unzipSync(bytes);
    const manifest = strFromU8(entries["manifest.json"]).replace('"formatVersion": 1', '"formatVersion": 99');
    expect(() => Model.fromBytes(zipSync({ ...entries, "manifest.json": strToU8(manifest) }))).toThrow(
      /newer Stemma.*upgrade/,
    );
  });

  it.each([
    [
      ({ manifest }) => Object.assign(manifest.parsers[0].design, { system: "constructor" }),
      "parsers.0.design.system",
    ],
    [({ manifest }) => manifest.parsers[0].labels.root.push(999), "parsers.0.labels"],
    [({ manifest }) => manifest.parsers[0].tables.move.width--, "do not fit"],
    [({ entries }) => entries.delete("parsers/0/move.int8"), "move.int8 is missing"],
    [
      ({ entries }) => entries.set("parsers/0/features.txt", strToU8("[move]\nx: process.exit(1)")),
      "damaged",
    ],
  ])("is refused when it does not hang together (%#)", (change, cause) => {
    const archive = unpackArchive(bytes, "model");
    change(archive);
    expect(() => Model.fromBytes(packArchive(archive))).toThrow(cause);
  });

  const relayout =
    (from, to) =>
    ({ entries }) =>
      entries.set(
        "network/layout.json",
        strToU8(strFromU8(entries.get("network/layout.json")).replace(from, to)),
      );

  it.each([
    [relayout(/"hidden":\d+/, '"hidden":9'), "of the wrong length"],
    [relayout('"suffix[1]"', '"constructor"'), "layout.json is unreadable"],
    [relayout('"entries":[', '"entries":["form=more",'), "layout.json is unreadable"],
    [({ manifest }) => manifest.parsers.at(-1).labels.names.push("more"), "does not fit its labels"],
    [({ manifest }) => manifest.parsers.push(manifest.parsers.at(-1)), "bad parsers"],
    [({ entries }) => entries.get("network/tag.bias.float32").fill(255), "not a finite number"],
  ])("is refused when its network does not hang together (%#)", (change, cause) => {
    const archive = unpackArchive(fixture("v1-neural.stemma"), "model");
    change(archive);
    expect(() => Model.fromBytes(packArchive(archive))).toThrow(cause);
  });
});
