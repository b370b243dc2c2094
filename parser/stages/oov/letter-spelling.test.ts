import { expect, it } from "vitest";
import { collectSentences } from "../../../data/conll/sentence.js";
import { train } from "../../../index.js";
import { examples, withWords } from "../../../testing/examples.js";
import { inAlphabet, respelt } from "../../../testing/languages.js";
import { letterFoldings } from "./letter-spelling.js";

const hebrew = (text) => inAlphabet("א", text.toLowerCase());
const pointed = (text) => hebrew(text).replace(/\p{sc=Hebrew}/gu, "$&\u05b7");
const romanian = (text) => text.replaceAll("s", "ș").replaceAll("t", "ț");
const withCedillas = (text) => text.replaceAll("s", "ş").replaceAll("t", "ţ");
const [trees, test] = [examples("train").slice(0, 60), examples("test").slice(0, 10)];
const NETWORK = { parser: "neural", layers: 1, hidden: 8 };

it.each([
  ["vowel points", hebrew, pointed, { tagger: true, jackknife: false }],
  ["cedillas", romanian, withCedillas, { tagger: true, jackknife: false }],
  ["commas, where the treebank has cedillas", withCedillas, romanian, {}],
  ["vowel points, in a network", hebrew, pointed, NETWORK],
])("a model gives the same analysis with %s, and keeps the forms", async (_, usual, variant, options) => {
  const model = await train(respelt(trees, usual), { ...options, epochs: 2 });
  const parsed = (spell) => collectSentences(model.parseAll(respelt(test, spell), { tag: options.tagger }));
  const [given, control] = [await parsed(variant), await parsed(usual)];
  const cellsOf = (sentences) =>
    withWords(sentences, () => ({ form: "", ...(!options.tagger && { lemma: "" }) })).map(
      ({ words }) => words,
    );
  expect(cellsOf(given)).toEqual(cellsOf(control));
  expect(given[0].words.map(({ form }) => form)).toEqual(test[0].words.map(({ form }) => variant(form)));
});

const listOf = (forms) => forms.map((form) => `${form}\t${form}\t1\n`).join("");

it("keeps the points of a treebank that has them, and a rare spelling that is a word's only one", () => {
  const words = "a b c d e f g h i j k l m n o p q r s t".split(" ");
  expect(letterFoldings(listOf(words.map(pointed)))("")(pointed("new"))).toBe(pointed("new"));
  const fold = letterFoldings(listOf([...words.map(hebrew), pointed("a"), pointed("only")]))("");
  expect(["a", "only", "new"].map(pointed).map(fold)).toEqual([hebrew("a"), pointed("only"), hebrew("new")]);
});

it("keeps a marked ending that the treebank writes, unless the whole word is pointed", () => {
  const plain = Array.from({ length: 40 }, (_, i) => `كتب${"ب".repeat(i)}`);
  const fold = letterFoldings(listOf([...plain, "جداً", "أيضاً", "شكراً"]))("");
  expect(["ولداً", "وَلَداً", "ولدٌ"].map(fold)).toEqual(["ولداً", "ولدا", "ولد"]);
});
