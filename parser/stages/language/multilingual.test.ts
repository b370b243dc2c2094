import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it, vi } from "vitest";
import { collectSentences } from "../../../data/conll/sentence.js";
import {
  createSentence,
  evaluate,
  formatSentence,
  learningCurve,
  loadModel,
  Model,
  parseTreebank,
  readTreebank,
  serve,
  train,
  writeTreebank,
} from "../../../index.js";
import { scratchFolder, stemma } from "../../../testing/command-line.js";
import { examples, withWords } from "../../../testing/examples.js";
import { armenian, cyrillic, inLanguage, respelt, withJoinedStops } from "../../../testing/languages.js";
import { formsOf, runningText } from "../../../testing/text.js";
import { writeTinyEncoder } from "../../../testing/tiny-encoder.js";

const folder = scratchFolder();
const [english, dev, test] = ["train", "dev", "test"].map(examples);
const encoder = writeTinyEncoder(join(folder, "encoder"));
const path = join(folder, "multi.stemma");
const OPTIONS = {
  ...{ encoder, multilingual: true, tokenizer: true, learningRate: 0.01, dropout: 0.1, lemmaRules: 3000 },
  ...{ layers: 1, hidden: 24, arcSize: 32, labelSize: 15, wordEmbeddingSize: 16, featureEmbeddingSize: 24 },
};
const russian = withJoinedStops(respelt(english, cyrillic));
// Both languages have this word, with different lemmas.
const shared = (lemma) => createSentence([{ form: "OK", lemma, upos: "INTJ", head: 0, deprel: "root" }]);
const mixture = [
  ...inLanguage("en", [...english, ...Array(5).fill(shared("okay"))]),
  ...inLanguage("und", dev.slice(0, 1)),
  ...inLanguage("rus", [...russian, ...Array(5).fill(shared("хорошо"))]),
];
const bare = (trees) =>
  withWords(trees, () => ({ lemma: "_", upos: "_", xpos: "_", feats: "_", head: null, deprel: "_" }));
const parsed = (model, trees, options?) => collectSentences(model.parseAll(bare(trees), options));
const lasOf = async (model, gold) => (await evaluate(gold, await parsed(model, gold))).metrics.LAS.f1;
const [KNOWN, UNKNOWN] = [runningText(test), armenian(runningText(test))];

let multi: Model;
beforeAll(async () => {
  const unseen = respelt(dev, armenian);
  await train(mixture, { ...OPTIONS, epochs: 15, dev: [...dev, ...unseen], output: path });
  multi = await loadModel(path);
});

describe("a multilingual model", () => {
  const SENTENCE = "The dog sleeps in the kitchen.";
  const SPLIT = "The|dog|sleeps|in|the|kitchen|.";
  const JOINED = SPLIT.replace("|.", ".");

  it("splits each paragraph as its language does, and an unseen language as most do", () => {
    expect(multi.info.languages).toEqual(["en", "ru"]);
    const text = [SENTENCE, cyrillic(SENTENCE), "Ճիշտ, (շատ) լավ"].join("\n\n");
    expect(formsOf(multi.tokenize(text))).toEqual([SPLIT, cyrillic(JOINED), "Ճիշտ|,|(|շատ|)|լավ"]);
    expect(formsOf(multi.tokenize("I don't know the dog"))).toEqual(["I|do|n't|know|the|dog"]);
  });

  it("splits scripts without spaces that it never saw", () => {
    expect(formsOf(multi.tokenize("ฉันกินข้าว\n\n我们喜欢音乐"))).toEqual(["ฉัน|กิน|ข้าว", "我们|喜欢|音乐"]);
  });

  it("takes the tokenizer and the lemmas of the language that it is told", async () => {
    expect(formsOf(multi.tokenize(SENTENCE, { lang: "ru" }))).toEqual([JOINED]);
    const lemmaIn = async (lang) => (await parsed(multi, [shared("_")], { lang }))[0].words[0].lemma;
    expect([await lemmaIn("eng"), await lemmaIn("ru")]).toEqual(["okay", "хорошо"]);
  });

  it("copies the form and writes no features in an unknown language, and only there", async () => {
    const cellsOf = async (text) =>
      (await multi.parseText(text))[0].words.map(({ lemma, feats }) => `${lemma} ${feats}`);
    const unknown = armenian("The dogs can’t sleep");
    expect(await cellsOf(unknown)).toEqual(multi.tokenize(unknown)[0].words.map(({ form }) => `${form} _`));
    expect(await cellsOf("The dogs sleep in the kitchen.")).toContain("the Definite=Def|PronType=Art");
  });

  describe("on a sentence without letters, which has the language of the sentences before it", () => {
    const quote = createSentence([{ form: "’" }]);
    const known = bare(test.slice(0, 1));
    // The lemma is the form in an unknown language, and has the treebank's apostrophe in English.
    const lemmaOf = (sentences) => sentences.at(-1).words[0].lemma;

    it("looks back, but not past the start of a document", async () => {
      expect(lemmaOf(await parsed(multi, [...known, quote]))).toBe("'");
      expect(lemmaOf(await parsed(multi, [quote]))).toBe("’");
      expect(lemmaOf(await parsed(multi, [...known, { ...quote, comments: ["# newdoc"] }]))).toBe("’");
    });

    it.each([1, 2])("looks across batches, and across blocks on %i threads", async (threads) => {
      // Each long comment fills a block, and each long sentence fills a batch.
      const padded = { ...quote, comments: [`# note = ${"x".repeat(70_000)}`] };
      const long = createSentence(Array(2000).fill({ form: "." }));
      const [input, output] = ["in", "out"].map((name) => join(folder, `${name}-${threads}.conllu`));
      await writeTreebank(input, [...known, padded, padded, padded]);
      await parseTreebank(multi, input, output, { threads });
      expect(lemmaOf(await collectSentences(readTreebank(output)))).toBe("'");
      if (threads === 1)
        expect(lemmaOf(await parsed(multi, [...known, long, quote], { tagOnly: true }))).toBe("'");
    });
  });

  it("answers an unknown code with the known ones", () => {
    const { status, stderr } = stemma(["parse", "-m", path, "--input", "text", "--lang", "xx"], SENTENCE);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: .*"xx".* en, ru\n$/)]);
    expect(() => multi.tokenize(SENTENCE, { lang: "constructor" })).toThrow("en, ru");
  });

  it("warns of each text that it is unsure of, once, and of no other", async () => {
    async function warningsOf(text) {
      const warnings = [];
      await multi.parseText(text, { onWarning: (message) => warnings.push(message) });
      return warnings;
    }
    const unsure = [expect.stringMatching(/unsure of this text.*--from multi/)];
    for (const text of [UNKNOWN, KNOWN, `${UNKNOWN}\n\n`.repeat(25)])
      expect(await warningsOf(text)).toEqual(text === KNOWN ? [] : unsure);
  });

  it("does so on the command line, with any number of threads", { tags: ["slow"] }, () => {
    const run = (text, ...flags) => stemma(["parse", "-m", path, "--input", "auto", ...flags], text);
    const alone = run(UNKNOWN);
    expect(alone.stderr).toMatch(/^warning: [^\n]*unsure[^\n]*\n$/);
    expect(run(UNKNOWN, "--threads", "2")).toEqual(alone);
    expect(run(KNOWN)).toMatchObject({ status: 0, stderr: "" });
  });

  it("tells each client of a server, and takes its language", async () => {
    const server = await serve({ multi }, { port: 0, threads: 1 });
    const ask = (route, fields) =>
      fetch(`${server.url}/${route}?tokenizer&tagger&parser&${new URLSearchParams(fields)}`);
    try {
      for (const data of [UNKNOWN, KNOWN, UNKNOWN]) {
        const { warning } = await (await ask("process", { data })).json();
        expect(warning).toEqual(data === KNOWN ? undefined : expect.stringContaining("unsure"));
      }
      expect(await (await ask("", { data: UNKNOWN })).text()).toContain("unsure");
      expect((await (await ask("process", { data: SENTENCE, lang: "ru" })).json()).result).toContain(
        "\tkitchen.\t",
      );
      expect((await ask("process", { data: SENTENCE, model: "rus" })).status).toBe(200);
      expect((await ask("process", { data: SENTENCE, lang: "xx" })).status).toBe(400);
    } finally {
      await server.close();
    }
  });

  it("needs the language of each sentence, and more than one", async () => {
    await expect(train([...mixture, ...dev], OPTIONS)).rejects.toThrow(
      `sentence ${mixture.length + 1} has no comment`,
    );
    await expect(train(inLanguage("en", dev), OPTIONS)).rejects.toThrow("one language");
  });
});

it("a curve from it starts at no trees, and scores as it would without shared vectors", {
  tags: ["slow"],
}, async () => {
  const [trees, gold, output] = ["trees.conllu", "gold.conllu", "curve"].map((name) => join(folder, name));
  await Promise.all([writeTreebank(trees, dev), writeTreebank(gold, test)]);
  const onEncoded = vi.fn();
  const options = {
    test: gold,
    from: path,
    epochs: 2,
    sizes: [0, "all"],
    seeds: 2,
    output,
    threads: 2,
    onEncoded,
  };
  const { cells } = await learningCurve(trees, options);
  const tuned = (seed) => train(dev, { from: multi, epochs: 2, seed });
  expect(cells.map(({ sentences, result, reason }) => [sentences, reason ?? result.scores.LAS])).toEqual([
    [0, await lasOf(multi, test)],
    [dev.length, await lasOf(await tuned(1), test)],
    [dev.length, await lasOf(await tuned(2), test)],
  ]);
  expect(onEncoded).toHaveBeenLastCalledWith(dev.length + test.length);
  expect(existsSync(join(output, "data/vectors"))).toBe(false);
  await expect(learningCurve(trees, { ...options, from: undefined })).rejects.toThrow("a size of 0 needs");
});

describe("fine-tuning it", () => {
  const [few, unseen] = [english.slice(0, 60), test].map((trees) => respelt(trees, armenian));

  it("starts from the same trees, under new subtypes and with new words", async () => {
    const renamed = withWords(few, ({ deprel }) => ({ deprel: deprel === "det" ? "det:new" : deprel }));
    const model = await train(renamed, { from: multi, epochs: 1, learningRate: 1e-6 });
    const treesOf = async (some) =>
      (await parsed(some, unseen)).flatMap(({ words }) =>
        words.map(({ head, deprel, upos }) => [head, deprel.split(":")[0], upos].join()),
      );
    const [before, after] = [await treesOf(multi), await treesOf(model)];
    expect(after.filter((arc, i) => arc === before[i]).length / after.length).toBeGreaterThan(0.97);
    expect(model.info.labels).toEqual([...multi.info.labels, "det:new"].sort());
  });

  it.each([{}, { preset: "best" }])(
    "teaches it an unseen language, with %o",
    { tags: ["slow"] },
    async (options) => {
      const model = Model.fromBytes((await train(few, { from: multi, ...options })).toBytes());
      expect(model.info.languages).toBeUndefined();
      expect(model.info.parsers).toHaveLength("preset" in options ? 5 : 1);
      expect(await lasOf(model, unseen)).toBeGreaterThan(Math.max(55, 20 + (await lasOf(multi, unseen))));
      const [{ words }] = await model.parseText(armenian("The cat sleeps."));
      expect(words.map(({ lemma, upos }) => `${lemma} ${upos}`)).toEqual([
        ...[`${armenian("the")} DET`, `${armenian("cat")} NOUN`, `${armenian("sleep")} VERB`, ". PUNCT"],
      ]);
    },
  );

  it("keeps the tokenizer and lemmas of a known language, from five partial trees", async () => {
    const partial = withWords(russian.slice(0, 5), ({ id }) => (id % 2 ? {} : { head: null, deprel: "_" }));
    const model = Model.fromBytes((await train(partial, { from: multi })).toBytes());
    expect(model.info.languages).toEqual(["ru"]);
    expect(formsOf(model.tokenize("Dogs bark."))).toEqual(["Dogs|bark."]);
    expect((await parsed(model, [shared("_")]))[0].words[0].lemma).toBe("хорошо");
    expect(await lasOf(model, russian)).toBeGreaterThan((await lasOf(multi, russian)) - 1);
  });

  it("invents no lemmas and no features that the trees do not have", async () => {
    const wordsAfter = async (trees, text) => {
      const model = await train(trees, { from: multi, epochs: 1, learningRate: 1e-6 });
      return (await parsed(Model.fromBytes(model.toBytes()), text)).flatMap(({ words }) => words);
    };
    const namesIn = (words) => [...new Set(words.flatMap(({ feats }) => feats.match(/\w+(?==)/g) ?? []))];
    const withoutBoth = (trees) => withWords(trees, () => ({ lemma: "_", feats: "_" }));
    // The network would lemmatize and inflect English text, if anything let it.
    const plain = await wordsAfter(withoutBoth(few), test);
    expect([plain.filter(({ form, lemma }) => form !== lemma), namesIn(plain)]).toEqual([[], []]);
    expect(namesIn(await wordsAfter(withoutBoth(english.slice(0, 20)), test))).toEqual([]);

    const numbered = withWords(few, ({ feats }) => ({ feats: feats.match(/Number=\w+/)?.[0] ?? "_" }));
    const words = await wordsAfter(numbered, test);
    expect(namesIn(words)).toEqual(["Number"]);
    expect(words.filter(({ form, lemma }) => form.toLowerCase() !== lemma.toLowerCase())).toEqual([]);
  });

  it("learns a new tokenizer where the trees split words another way", async () => {
    const model = await train(withJoinedStops(english), { from: multi, epochs: 1 });
    expect([model.info.languages, formsOf(model.tokenize("The dog barks."))]).toEqual([
      ["en"],
      ["The|dog|barks."],
    ]);
  });

  it("gives up UD's labels under another scheme", async () => {
    const RENAMED = { nsubj: "subj", obj: "comp:obj", obl: "udep" };
    const trees = withWords(english.slice(0, 10), ({ deprel }) => ({ deprel: RENAMED[deprel] ?? deprel }));
    const model = await train(trees, { from: multi });
    const labelsOf = (some) => new Set(some.flatMap(({ words }) => words.map(({ deprel }) => deprel)));
    expect(new Set(model.info.labels)).toEqual(labelsOf(trees));
    const found = [...labelsOf(await parsed(model, test))];
    expect(found).toContain("subj");
    expect(found.filter((label) => !labelsOf(trees).has(label))).toEqual([]);
  });

  it("takes no other preset", async () => {
    await expect(train(few, { from: multi, preset: "accurate" })).rejects.toThrow("is fixed");
  });
});

it.each(["multilingual", "adopted"])(
  "a stored %s model of format 1 annotates as it did when it was made",
  async (name) => {
    const fixture = (ending) =>
      new URL(`../../engine/model/fixtures/v1-${name}.${ending}`, import.meta.url).pathname;
    const stored = await loadModel(fixture("stemma.gz"), { encoder });
    const text = runningText(test.slice(0, 3));
    const sentences = await stored.parseText([text, cyrillic(text), armenian(text)].join("\n\n"));
    const recorded = readFileSync(fixture("conllu"), "utf8");
    // The multilingual model then gave English lemmas and features to the Armenian letters, which it does not know.
    const corrected = recorded.replace(/^(\d+\t)(\p{sc=Armenian}\S*)\t\S+(\t\S+\t_\t)\S+/gmu, "$1$2\t$2$3_");
    expect(sentences.map(formatSentence).join("")).toBe(name === "adopted" ? recorded : corrected);
  },
);
