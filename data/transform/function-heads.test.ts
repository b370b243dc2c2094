import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { anyTree } from "../../testing/random-trees.js";
import { hasRealData, realData, realTreebanks } from "../../testing/real-data.js";
import { createSentence } from "../conll/sentence.js";
import { formatSentence } from "../conll/writer.js";
import { readTreebank } from "../files/treebank.js";
import { headEntropy } from "../statistics/head-entropy.js";
import { findCycles } from "../tree/cycles.js";
import { parseTargets } from "./function-targets.js";
import { transform } from "./transforms.js";

/** Each word as form/UPOS/head/label. */
const sentenceOf = (text) =>
  createSentence(
    text.split(" ").map((word) => {
      const [form, upos, head, deprel] = word.split("/");
      return { form, upos, head: Number(head), deprel };
    }),
  );
const arcs = ({ words }) => words.map(({ head, deprel }) => `${head}/${deprel}`).join(" ");

describe("the sentence of Kohita's Figure 1", () => {
  const sentence = sentenceOf(
    "I/PRON/2/nsubj heard/VERB/0/root that/SCONJ/5/mark she/PRON/5/nsubj went/VERB/2/ccomp to/ADP/8/case a/DET/8/det bar/NOUN/5/nmod",
  );

  it.each([
    [{ unmarked: true }, "2/nsubj 0/root 2/mark 5/nsubj 3/ccomp 5/case 8/det 6/nmod"],
    [{}, "2/nsubj 0/root 2/mark 5/nsubj 3/ccomp↓ 5/case 8/det 6/nmod↓"],
    [
      { targets: [{ upos: "*", deprel: "det" }] },
      "2/nsubj 0/root 5/mark 5/nsubj 2/ccomp 8/case 5/det 7/nmod↓",
    ],
  ])("goes there and back with %j", (options, expected) => {
    const converted = transform("function-head", sentence, options);
    expect(arcs(converted)).toBe(expected);
    expect(transform("content-head", converted, options)).toEqual(sentence);
  });
});

it("promotes the outermost function word of each side, and none under the root", () => {
  const sentence = sentenceOf(
    "of/ADP/2/case go/VERB/0/root out/ADP/5/case of/ADP/5/case it/PRON/2/obl on/ADP/5/case:post",
  );
  expect(arcs(transform("function-head", sentence))).toBe("2/case 0/root 2/case 5/case 6/obl↓ 3/case:post↓");
});

it("leaves alone a function word's own dependents, which the paper's algorithm rewires", () => {
  const sentence = sentenceOf("go/VERB/0/root right/ADV/3/advmod to/ADP/4/case it/PRON/1/obl");
  const roundTrip = (options) =>
    transform("content-head", transform("function-head", sentence, options), options);
  expect(roundTrip({})).toEqual(sentence);
  expect(arcs(roundTrip({ unmarked: true }))).not.toBe(arcs(sentence));
});

describe("on any tree", () => {
  const word = fc.record({
    form: fc.constant("w"),
    upos: fc.constantFrom("ADP", "ADP", "NOUN"),
    deprel: fc.constantFrom("case", "case", "obl", "obl↓", "case↓", "fixed", "↓↓", "_"),
  });
  const anySentence = fc
    .tuple(anyTree(), fc.array(word, { minLength: 12, maxLength: 12 }))
    .map(([heads, words]) => createSentence([...heads.slice(1)].map((head, i) => ({ ...words[i], head }))));

  it("the round trip is exact, with unknown heads and several roots too", () => {
    const changes = fc.array(fc.tuple(fc.nat(11), fc.constantFrom(null, 0)), { maxLength: 2 });
    fc.assert(
      fc.property(anySentence, changes, (sentence, changed) => {
        for (const [i, head] of changed) sentence.words[i % sentence.words.length].head = head;
        expect(transform("content-head", transform("function-head", sentence))).toEqual(sentence);
      }),
      { numRuns: 2000 },
    );
  });

  it.each(["function-head", "content-head"])("%s gives a tree with the same root", (name) => {
    fc.assert(
      fc.property(anySentence, fc.boolean(), (sentence, unmarked) => {
        const heads = transform(name, sentence, { unmarked }).words.map(({ head }) => head);
        expect(findCycles(Int32Array.from([-1, ...heads]))).toEqual([]);
        expect(heads.map((head) => head === 0)).toEqual(sentence.words.map(({ head }) => head === 0));
      }),
      { numRuns: 2000 },
    );
  });
});

it("reads a list of targets, and names a faulty line", () => {
  expect(parseTargets("# mine\r\nADP\tcase \r\n\r\n* aux # all\r\n", "t")).toEqual([
    { upos: "ADP", deprel: "case" },
    { upos: "*", deprel: "aux" },
  ]);
  expect(() => parseTargets("ADP case\nADP,mark\n", "t")).toThrow('t:2: "ADP,mark" is not a target');
  expect(() => parseTargets("\n", "t")).toThrow("found no targets");
});

it("measures the entropy of head words", async () => {
  // "it" has four verbs, equally often, and always the same preposition; "to" the other way round.
  const sentences = [..."aabbccdd"].map((verb) =>
    sentenceOf(`${verb}/VERB/0/root to/ADP/3/case it/PRON/1/obl`),
  );
  expect(await headEntropy(sentences)).toEqual({
    words: 16,
    contentHeads: 1,
    functionHeads: 1,
    labels: [
      { label: "case", words: 8, contentHeads: 0, functionHeads: 2 },
      { label: "obl", words: 8, contentHeads: 2, functionHeads: 0 },
    ],
  });
});

it.skipIf(!hasRealData)("every real treebank comes back byte for byte", async () => {
  let flipped = 0;
  for await (const sentence of readTreebank(realTreebanks().map(realData))) {
    const converted = transform("function-head", sentence);
    flipped += converted.words.filter(({ deprel }) => deprel.endsWith("↓")).length;
    const back = formatSentence(transform("content-head", converted));
    if (back !== formatSentence(sentence)) expect(back).toBe(formatSentence(sentence));
  }
  expect(flipped).toBeGreaterThan(50_000);
});
