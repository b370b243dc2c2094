import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { afterEach, beforeAll, expect, test, vi } from "vitest";
import * as browser from "../../browser.js";
import * as stemma from "../../index.js";

const { evaluate, Model, parseConll, readTreebank, train } = stemma;
const PATH = fileURLToPath(new URL("../../examples/treebank/dev.conllu", import.meta.url));
const trees = parseConll(readFileSync(PATH, "utf8"));
let model: stemma.Model;

beforeAll(async () => {
  model = await train(trees, { epochs: 1, tokenizer: true });
});
afterEach(() => vi.restoreAllMocks());

test("a stream that was read, left early or is in use is refused", async () => {
  const [read, left, shared] = [1, 2, 3].map(() => readTreebank(PATH));
  for await (const _ of read);
  for await (const _ of left) break;
  const own = trees.values();
  Array.from(own);
  for (const gold of [read, left, shared, own])
    await expect(evaluate(gold, model.parseAll(gold))).rejects.toMatchObject({
      name: "UsageError",
      message: expect.stringContaining("spent"),
    });
  expect(() => read[Symbol.asyncIterator]()).toThrow("the stream is spent");
  await expect(train(trees, { dev: read })).rejects.toThrow("the stream is spent");
});

test("a stream whose start was taken by hand gives the rest", async () => {
  const stream = readTreebank(PATH);
  await stream.next();
  expect((await stemma.treebankStatistics(stream)).sentences).toBe(trees.length - 1);
});

test("an unknown option gets one warning, with the nearest name", async () => {
  const onWarning = vi.fn();
  await train(trees, { epochs: 1, tokeniser: true, onWarning });
  await model.parseText("Birds sing.", { confidance: true, onWarning });
  expect(onWarning.mock.calls.flat().filter((message) => message.includes("no option"))).toEqual([
    'train has no option "tokeniser", and ignores it; did you mean "tokenizer"?',
    'parseText has no option "confidance", and ignores it; did you mean "confidence"?',
  ]);
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  for (const tree of trees) stemma.transform("delex", tree, { colour: true, keepFeats: true });
  expect(warn.mock.calls).toEqual([['stemma: transform has no option "colour", and ignores it']]);
});

test("every function that is declared with options checks them", async () => {
  const page = readFileSync(new URL("../../docs/reference.md", import.meta.url), "utf8");
  const declared = [...page.matchAll(/^function (\w+)\(([^`]*?)\boptions\??:/gm)];
  expect(declared.length).toBeGreaterThan(25);
  for (const [, name, before] of declared) {
    // The warning comes before any work, so throwing from it keeps the call from running.
    const onWarning = (message) => {
      throw new Error(message);
    };
    const args = [...(before.match(/\w\??:/g) ?? []).map(() => undefined), { zzz: 1, onWarning }];
    const call = async () => (Reflect.get(stemma, name) ?? Reflect.get(browser, name))(...args);
    await expect(call()).rejects.toThrow(`${name} has no option "zzz"`);
  }
});

test("errors, faults and warnings name options as a program spells them", async () => {
  await expect(train(trees, { jackknife: false })).rejects.toThrow("`jackknife: false` needs `tagger`");
  await expect(readTreebank(PATH, { maxWords: 2 }).next()).rejects.toThrow("raise `maxWords`");
  const onInvalid = vi.fn();
  parseConll(readFileSync(PATH, "utf8"), { maxWords: 2, onInvalid });
  expect(onInvalid.mock.calls[0][0][0].message).toContain("raise `maxWords`");
  const onWarning = vi.fn();
  model.parse(
    { ...trees[0], words: trees[0].words.map((word) => ({ ...word, deps: "0:root" })) },
    { onWarning },
  );
  expect(onWarning).toHaveBeenCalledWith(expect.stringContaining("pass `clearDeps` to blank"));
});

test("a flag in the user's own text is left as it is", async () => {
  await expect(readTreebank("no --such-file here").next()).rejects.toThrow("no --such-file here");
});

test("the methods of a model and of a grammar warn once of an unknown option", async () => {
  const onWarning = vi.fn();
  const options = { zzz: 1, onWarning };
  const loaded = Model.fromBytes(model.toBytes(), options);
  expect(loaded).toBeInstanceOf(Model);
  loaded.parse(trees[0], options);
  loaded.parseAll(trees, options);
  loaded.tokenize("Birds sing.", options);
  const grammar = await stemma.loadGrammar();
  Array.from(grammar.synthesize({ ...options, count: 1, lang: grammar.languages[0] }));
  expect(onWarning.mock.calls.flat().filter((message) => message.includes("zzz"))).toEqual(
    ["fromBytes", "parse", "parseAll", "tokenize", "synthesize"].map(
      (name) => `${name} has no option "zzz", and ignores it`,
    ),
  );
});

test("a model is not made with new", () => {
  for (const args of [[], ["en.stemma"]])
    expect(() => new Model(...args)).toThrow(/not made with `new`.*loadModel/);
  expect(
    readFileSync(new URL("../../dist/parser/engine/model/model.d.ts", import.meta.url), "utf8").match(
      /constructor.*/g,
    ),
  ).toEqual(["constructor(content: never);"]);
});
