import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterEach, describe, expect, it, vi } from "vitest";
import { collectSentences } from "../../../data/conll/sentence.js";
import {
  asTree,
  evaluate,
  formatSentence,
  listModels,
  loadModel,
  readTreebank,
  removeModel,
  saveModel,
  train,
} from "../../../index.js";
import { unpackArchive } from "../../../models/container/archive.js";
import { STEMMA, scratchFolder, stemma } from "../../../testing/command-line.js";
import { examplePath, examples, withWords } from "../../../testing/examples.js";
import { hasRealData, realData } from "../../../testing/real-data.js";
import { runningText } from "../../../testing/text.js";
import { writeTinyEncoder } from "../../../testing/tiny-encoder.js";
import { languageFinder } from "../../stages/language/confirmation.js";
import { languageStage } from "../../stages/language/stage.js";
import { MULTILINGUAL_ENCODER, modelPath, READY_MODELS, readyPath } from "./ready.js";
import { readModel } from "./storage.js";

const folder = scratchFolder();
const real = (path) => collectSentences(readTreebank(realData(`${path}.conllu.gz`)));
const arcsOf = (conllu) =>
  conllu
    .match(/^\d+\t.*/gm)
    .map((row) => row.split("\t"))
    .map((cells) => [1, 6, 7].map((i) => cells[i]).join(" "));
const analysisOf = ({ words }) => words.map(({ form: _, misc: __, ...cells }) => cells);
afterEach(() => vi.unstubAllEnvs());

describe.each([
  ["en", 86],
  ["en-fast", 81],
])("%s", (name, leastLas) => {
  const loading = loadModel(name);

  it("parses text with no option", () => {
    const { stdout, stderr } = stemma(["parse", "-m", name], "She doesn't sing.\n");
    expect([arcsOf(stdout), stderr]).toEqual([
      ["She 4 nsubj", "does 4 aux", "n't 4 advmod", "sing 0 root", ". 4 punct"],
      "",
    ]);
    expect(stemma(["parse", "-m", name, "--input", "conllu"], "She sings.\n").status).toBe(1);
  });

  it("reads ligatures as their letters, and writes them back", async () => {
    const text = "The oﬃcers ﬁnally ﬂew home with diﬀerent ﬁgures.";
    const model = await loading;
    const [[typeset], [control]] = [
      await model.parseText(text),
      await model.parseText(text.normalize("NFKC")),
    ];
    expect(analysisOf(typeset)).toEqual(analysisOf(control));
    expect(typeset.words[1].form).toBe("oﬃcers");
  });

  it.each([
    ["Preheat the oven.", "Preheat"],
    ["Whisk the eggs with the sugar.", "Whisk"],
    ["Storm Hits Coast", "Hits"],
    ["Council Approves New Budget", "Approves"],
    ["Which train leaves for Boston tonight?", "leaves"],
    ["The scheduler shall log each exception.", "log"],
  ])("finds the verb of %j", async (text, verb) => {
    const roots = (await (await loading).parseText(text)).map((sentence) => asTree(sentence).root);
    expect(roots).toMatchObject([{ form: verb, upos: "VERB" }]);
  });

  it("holds nobody's mail address or phone number, and is under 15 MB", () => {
    const { entries } = unpackArchive(gunzipSync(readFileSync(readyPath(name))), name);
    const texts = [...entries]
      .filter(([entry]) => /\.(json|tsv|txt)$/.test(entry))
      .map(([, bytes]) => Buffer.from(bytes).toString());
    const found = texts.flatMap((text) => text.match(/[\w.]{2,}@[\w.-]{3,}|\b\d{3}[-./]\d{4}\b/g) ?? []);
    // The training text has a depth of "120–1300 m".
    const harmless = /^0+\W0+$|^120-1300$/;
    expect(
      [...new Set(found.map((text) => text.toLowerCase()))].filter((text) => !harmless.test(text)),
    ).toEqual(["name@example.com"]);
    expect(statSync(readyPath(name)).size).toBeLessThan(15e6);
  });

  it.skipIf(!hasRealData)(`reaches LAS ${leastLas} on the running text of GUM's dev`, async () => {
    const gold = await real("constituency/gum/dev");
    const { metrics } = await evaluate(gold, await (await loading).parseText(runningText(gold)));
    expect(metrics.LAS.f1).toBeGreaterThan(leastLas);
  });
});

describe("--input auto", async () => {
  const model = join(folder, "small.stemma");
  await saveModel(model, await train(examples("dev"), { tokenizer: true, epochs: 1 }));
  const conllu = readFileSync(examplePath("test"), "utf8");
  const run = (input, format) => stemma(["parse", "-m", model, "--input", format], input);

  it.each([
    ["a heading and a list", "# Birds\n\n1. They sing.\n2 + 2 is 4.\n", "text"],
    ["gzipped text", gzipSync("Birds sing."), "text"],
    ["nothing", "", "text"],
    ["CoNLL-U without comments", conllu.replace(/^#.*\n/gm, ""), "conllu"],
    ["CoNLL-U in UTF-16", Buffer.from(`\ufeff${conllu}`, "utf16le"), "conllu"],
    ["CoNLL-U with spaces for tabs", conllu.replace(/^#.*\n/gm, "").replaceAll("\t", " "), "conllu"],
  ])("reads %s as it should", (_, input, format) => expect(run(input, "auto")).toEqual(run(input, format)));
});

it("a file of a ready model's name wins, and a folder does not", () => {
  mkdirSync(join(folder, "multi"));
  writeFileSync(join(folder, "en"), "no model");
  expect(["en", "multi", "constructor"].map((name) => modelPath(name, join(folder, name)))).toEqual([
    join(folder, "en"),
    readyPath("multi"),
    join(folder, "constructor"),
  ]);
  const { stderr } = spawnSync(process.execPath, [STEMMA, "info", "en"], { cwd: folder, encoding: "utf8" });
  expect(stderr).toContain("en: this is not a Stemma model");
});

it.each(Object.keys(READY_MODELS))("%s credits open data alone, as its card does", async (name) => {
  const { sources, encoder, languages = [] } = (await readModel(name)).info;
  const card = readFileSync(
    new URL(`../../../docs/model-${name.replace("-fast", "")}.md`, import.meta.url),
    "utf8",
  );
  expect(sources.length).toBeGreaterThan(1);
  for (const { licence, credit } of sources) {
    expect(licence).toMatch(/^(CC BY(-SA)? \d|free to use|MIT)/);
    expect(card).toContain(credit);
  }
  expect(encoder?.name).toBe(READY_MODELS[name].needs);
  expect(
    languages.filter((code) =>
      "hu bho br bxr fo hsb kk kmr yo bm ckt gv pay quc ruc tt".split(" ").includes(code),
    ),
  ).toEqual([]);
});

describe("stemma models", () => {
  const snapshot = (name) =>
    join(folder, "hub", `models--${name.replace("/", "--")}`, "snapshots", "a".repeat(40));

  it("lists the ready models and the cached encoders, and removes only encoders", async () => {
    vi.stubEnv("HF_HOME", folder);
    vi.stubEnv("HF_HUB_CACHE", join(folder, "hub"));
    writeTinyEncoder(snapshot("some/bert"), "bert");
    writeFileSync(join(writeTinyEncoder(snapshot("some/gpt")), "config.json"), '{ "model_type": "gpt2" }');
    expect((await listModels()).map(({ name, path }) => [name, path])).toEqual([
      ["en", readyPath("en")],
      ["en-fast", readyPath("en-fast")],
      ["multi", readyPath("multi")],
      [MULTILINGUAL_ENCODER, undefined],
      ["some/bert", snapshot("some/bert")],
    ]);
    const megabytes = Math.round(statSync(readyPath("en")).size / 1e6);
    expect(stemma(["models"]).stdout).toMatch(
      new RegExp(`^en +model +${megabytes} MB +CC BY-SA 4.0 +English +/`, "m"),
    );

    expect(await removeModel("some/gpt")).toBeUndefined();
    expect(stemma(["models", "remove", "some/bert"]).stderr).toMatch(/^removed some\/bert/);
    expect(["some/gpt", "some/bert"].map((name) => existsSync(snapshot(name)))).toEqual([true, false]);
    for (const name of ["en", "../hub", "some/.."]) expect(stemma(["models", "remove", name]).status).toBe(2);
  });

  it("fetches nothing for en, and says what multi lacks offline", () => {
    vi.stubEnv("HF_HUB_CACHE", join(folder, "empty"));
    vi.stubEnv("HF_HOME", folder);
    vi.stubEnv("HF_HUB_OFFLINE", "1");
    const { status, stderr } = stemma(["models", "fetch", "en", "multi"]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^en is ready.*\nerror: .*HF_HUB_OFFLINE/)]);
  });
});

describe.skipIf(!process.env.STEMMA_ENCODERS?.includes(MULTILINGUAL_ENCODER))("multi", () => {
  it("splits and parses German, French, Chinese and unseen Hungarian, with no warning", async () => {
    const text = "Wir gehen zum Bahnhof.\n\nIl parle du livre.\n\n我们喜欢音乐。\n\nA kutya ugat.";
    const onWarning = vi.fn();
    const sentences = await (await loadModel("multi")).parseText(text, { onWarning });
    expect(sentences.map((sentence) => arcsOf(formatSentence(sentence)).join(", "))).toEqual([
      "Wir 2 nsubj, gehen 0 root, zu 5 case, dem 5 det, Bahnhof 2 obl, . 2 punct",
      expect.stringMatching(
        /^Il 2 nsubj, parle 0 root, de 5 case, le 5 det, livre 2 obl(:arg)?, \. 2 punct$/,
      ),
      "我们 2 nsubj, 喜欢 0 root, 音乐 2 obj, 。 2 punct",
      "A 2 det, kutya 3 nsubj, ugat 0 root, . 3 punct",
    ]);
    expect(onWarning).not.toHaveBeenCalled();
  });

  const wordsOf = async (text) =>
    (await (await loadModel("multi")).parseText(text)).flatMap(({ words }) => words);

  it.each([
    "A kutya ugat.",
    "Πού είναι το κλειδί; Το άφησα στο τραπέζι. Θα έρθεις αύριο; Ναι, θα έρθω.",
    "Ua hele ʻo Keola i Hawaiʻi me kona ʻohana.",
    "Ní agbègbè náà!",
  ])("invents no lemma, and no feature of a verb, in %j", async (text) => {
    const isInvented = ({ form, lemma, upos, feats }) => lemma !== form || (upos !== "NOUN" && feats !== "_");
    expect((await wordsOf(text)).filter(isInvented)).toEqual([]);
  });

  it("gives Ukrainian no Belarusian endings, and Turkish its two kinds of i", async () => {
    const lemmasOf = async (text) => (await wordsOf(text)).map(({ lemma }) => lemma);
    const ukrainian = await lemmasOf("Вона з'їла м'ясо та п'ять яблук на подвір'ї. Моя сім’я об’єдналася.");
    expect([ukrainian[0], ukrainian.filter((lemma) => /(ць|цца)$/.test(lemma))]).toEqual(["вона", []]);
    expect(await lemmasOf("İnsanlar ırmakları sever. Işıklar söndü. İşçiler İstanbul'da çalışıyor.")).toEqual(
      expect.arrayContaining(["insan", "ışık", "işçi", "İstanbul"]),
    );
  });

  it.each([
    ["ذَهَبَ الوَلَدُ إِلَى المَدْرَسَةِ وَكَتَبَ رِسَالَةً بِالقَلَمِ.", "ذهب الولد إلى المدرسة وكتب رسالة بالقلم."],
    ["הַיֶּלֶד הָלַךְ לַבַּיִת וְקָרָא אֶת הַסֵּפֶר בַּגַּן.", "הילד הלך לבית וקרא את הספר בגן."],
    ["اين كتاب يكي از بهترين كتابهايي است كه خريدم.", "این کتاب یکی از بهترین کتابهایی است که خریدم."],
    [
      "Copiii şi părinţii aşteaptă în staţie şi îşi beau ceaiul.",
      "Copiii și părinții așteaptă în stație și își beau ceaiul.",
    ],
  ])("analyses %j as it does %j", async (variant, control) => {
    const [words, expected] = [await wordsOf(variant), await wordsOf(control)];
    expect(analysisOf({ words })).toEqual(analysisOf({ words: expected }));
    expect(words.map(({ form }) => form).join("")).toBe(variant.replaceAll(" ", ""));
  });

  it.skipIf(!hasRealData)(
    "does not take Breton for Bavarian, which has no lexicon to check it against",
    async () => {
      const find = languageFinder((await readModel("multi")).stateOf(languageStage));
      const shareIn = async (path) => {
        const languages = find((await real(path)).slice(0, 150));
        return languages.filter(({ confirmed }) => confirmed === "bar").length / languages.length;
      };
      expect(await shareIn("ud-tiny/br_keb/test")).toBeLessThan(0.05);
      expect(await shareIn("ud-more/bar_maibaam/test")).toBeGreaterThan(0.7);
    },
  );

  it.skipIf(!hasRealData)("warns of Yoruba", async () => {
    const text = runningText((await real("ud-tiny/yo_ytb/test")).slice(0, 5));
    expect(stemma(["parse", "-m", "multi"], text)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^warning: .*unsure.*\n$/),
    });
  });

  it.skipIf(!hasRealData)("gains from the 20 trees of Kurmanji", async () => {
    const gold = (await real("ud-tiny/kmr_kurmanji/test")).slice(0, 100);
    const words = withWords(gold, () => ({ lemma: "_", upos: "_", xpos: "_", feats: "_" }));
    const lasOf = async (model) => (await evaluate(gold, model.parseAll(words))).metrics.LAS.f1;
    const tuned = await train(await real("ud-tiny/kmr_kurmanji/train"), { from: "multi" });
    expect(await lasOf(tuned)).toBeGreaterThan(4 + (await lasOf(await loadModel("multi"))));
  });
});
