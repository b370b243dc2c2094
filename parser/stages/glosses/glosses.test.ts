import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { collectSentences } from "../../../data/conll/sentence.js";
import { evaluate, formatSentence, loadModel, Model, train, withDictionary } from "../../../index.js";
import { scratchFolder, stemma } from "../../../testing/command-line.js";
import { examples, withWords } from "../../../testing/examples.js";
import {
  dictionaryOf,
  GLOSSING_MODEL,
  glossed,
  withoutAnnotation,
} from "../../../testing/glossed-languages.js";
import { armenian, cyrillic, inAlphabet, inLanguage, respelt } from "../../../testing/languages.js";
import { writeTinyEncoder } from "../../../testing/tiny-encoder.js";

const folder = scratchFolder();
const [english, test] = ["train", "test"].map(examples);
const encoder = writeTinyEncoder(join(folder, "encoder"));
const dictionary = join(folder, "dictionary.tsv");
writeFileSync(dictionary, dictionaryOf([...english, ...test], armenian));
const [plain, withGlosses] = [respelt(test, armenian), glossed(test, armenian)];

const parsed = (model, sentences, options?) => collectSentences(model.parseAll(sentences, options));
const lasOf = async (model, input, options?) =>
  (await evaluate(plain, await parsed(model, input, options))).metrics.LAS.f1;
const arcsOf = (sentences) =>
  sentences.map(({ words }) => words.map(({ head, deprel }) => `${head} ${deprel}`));

it("a multilingual network learns to parse an unseen language by its glosses", {
  tags: ["slow"],
}, async () => {
  const mixture = [
    ...inLanguage("en", english),
    ...inLanguage("ru", glossed(english, cyrillic)),
    ...inLanguage(
      "und",
      glossed(english, (text) => inAlphabet("ა", text.toLowerCase())),
    ),
  ];
  const model = await train(mixture, {
    ...{
      encoder,
      multilingual: true,
      tokenizer: true,
      epochs: 25,
      learningRate: 0.01,
      dropout: 0.1,
      lemmaRules: 300,
    },
    ...{ layers: 1, hidden: 24, arcSize: 32, labelSize: 15, wordEmbeddingSize: 16, featureEmbeddingSize: 24 },
  });
  const [without, given] = [
    await lasOf(model, withoutAnnotation(plain)),
    await lasOf(model, withoutAnnotation(withGlosses)),
  ];
  expect(given).toBeGreaterThan(Math.max(60, without + 20));
});

describe("a model that reads glosses", () => {
  let model: Model;
  let fromNothing: number;
  beforeAll(async () => {
    model = await loadModel(GLOSSING_MODEL, { encoder });
    fromNothing = await lasOf(model, withoutAnnotation(plain));
  });

  it("annotates as it did when it was stored", async () => {
    const sentences = await parsed(model, withoutAnnotation(withGlosses.slice(0, 3)));
    expect(sentences.map(formatSentence).join("")).toBe(
      readFileSync(GLOSSING_MODEL.replace("stemma.gz", "conllu"), "utf8"),
    );
  });

  it("gains from glosses on half of the words, and more from all", async () => {
    const half = withWords(withGlosses, ({ id, misc }) => ({ misc: id % 2 ? misc : "_" }));
    const [some, all] = [
      await lasOf(model, withoutAnnotation(half)),
      await lasOf(model, withoutAnnotation(withGlosses)),
    ];
    expect(some).toBeGreaterThan(fromNothing + 5);
    expect(all).toBeGreaterThan(some + 5);
  });

  it("ignores them when it is told to, and leaves them in MISC", async () => {
    const ignored = await parsed(model, withoutAnnotation(withGlosses), { glosses: false });
    expect(arcsOf(ignored)).toEqual(arcsOf(await parsed(model, withoutAnnotation(plain))));
    expect(ignored[0].words[0].misc).toContain("Gloss=");
  });

  it("uses the input's UPOS, unless it is told to tag", async () => {
    const tagged = withWords(plain, () => ({ lemma: "_", xpos: "_", feats: "_", head: null, deprel: "_" }));
    expect(await lasOf(model, tagged)).toBeGreaterThan(fromNothing + 10);
    expect(await lasOf(model, tagged, { tag: true })).toBe(fromNothing);
  });

  it("takes glosses from a dictionary, which it keeps when it is saved", async () => {
    const saved = Model.fromBytes((await withDictionary(model, dictionary)).toBytes(), { encoder });
    expect(await lasOf(saved, withoutAnnotation(plain))).toBeGreaterThan(fromNothing + 20);
    expect(await lasOf(model, withoutAnnotation(plain))).toBe(fromNothing);
  });

  it("does so on the command line, with any number of threads", { tags: ["slow"] }, async () => {
    const input = withoutAnnotation(plain).map(formatSentence).join("");
    const expected = await parsed(await withDictionary(model, dictionary), withoutAnnotation(plain));
    for (const threads of ["1", "2"]) {
      const flags = ["--encoder", encoder, "--dictionary", dictionary, "--threads", threads];
      expect(stemma(["parse", "-m", GLOSSING_MODEL, ...flags], input).stdout).toBe(
        expected.map(formatSentence).join(""),
      );
    }
  });

  it("stores the dictionary of a fine-tuning", async () => {
    const few = respelt(english.slice(0, 3), armenian);
    const tuned = Model.fromBytes((await train(few, { from: model, dictionary, epochs: 2 })).toBytes(), {
      encoder,
    });
    expect(tuned.info.glosses.dictionaryForms).toBe(
      readFileSync(dictionary, "utf8").trim().split("\n").length,
    );
    expect(await lasOf(tuned, withoutAnnotation(plain))).toBeGreaterThan(fromNothing + 20);
  });

  it("fine-tunes at a lower rate on trees that it agrees with, unless a rate is given", async () => {
    const few = english.slice(0, 30);
    const reversed = few.map((sentence) => ({
      ...sentence,
      words: sentence.words.map((word, i) => ({ ...word, head: i, deprel: i === 0 ? "root" : "dep" })),
    }));
    const rateOn = async (trees, options?) =>
      (await train(trees, { from: model, epochs: 1, ...options })).info.parsers[0].hyperparameters
        .learningRate;
    expect(await rateOn(reversed)).toBeGreaterThan(3 * (await rateOn(few)));
    expect(await rateOn(few, { learningRate: 0.004 })).toBe(0.004);
  });
});

it("a dictionary is refused for a model that cannot use one", async () => {
  await expect(withDictionary(await train(english, { epochs: 1 }), dictionary)).rejects.toThrow(
    "cannot use glosses",
  );
  await expect(train(english, { dictionary })).rejects.toThrow("needs a network that reads glosses");
});
