import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { collectSentences } from "../../../data/conll/sentence.js";
import { bootstrap, evaluate, formatSentence, learningCurve, loadModel } from "../../../index.js";
import { scratchFolder, stemma } from "../../../testing/command-line.js";
import { examples } from "../../../testing/examples.js";
import {
  dictionaryOf,
  GLOSSING_MODEL,
  glossed,
  lineOf,
  withoutAnnotation,
} from "../../../testing/glossed-languages.js";
import { armenian, respelt } from "../../../testing/languages.js";
import { writeTinyEncoder } from "../../../testing/tiny-encoder.js";

const folder = scratchFolder();
const [english, englishDev, englishTest] = ["train", "dev", "test"].map(examples);
const [trees, dev, test] = [english.slice(0, 10), englishDev, englishTest].map((some) =>
  respelt(some, armenian),
);
const encoder = writeTinyEncoder(join(folder, "encoder"));
const START = { from: GLOSSING_MODEL, encoder };

function file(name, content) {
  const path = join(folder, name);
  writeFileSync(path, typeof content === "string" ? content : content.map(formatSentence).join(""));
  return path;
}

const lines = (write) => english.map((sentence) => `${write(lineOf(sentence))}\n`).join("");
const FILES = {
  glossed: file("glossed.conllu", withoutAnnotation(glossed(english, armenian))),
  dictionary: file("dictionary.tsv", dictionaryOf(english, armenian)),
  // The user's language comes first, so the sides must be swapped.
  parallel: file(
    "pairs.tsv",
    lines((line) => `${armenian(line)}\t${line}`),
  ),
};
const text = file("text.txt", lines(armenian));

const lasOf = async (model) =>
  (await evaluate(test, await collectSentences(model.parseAll(withoutAnnotation(test))))).metrics.LAS.f1;

let fromNothing: number;
beforeAll(async () => {
  fromNothing = await lasOf(await loadModel(GLOSSING_MODEL, { encoder }));
});

describe("bootstrap", () => {
  it.each(Object.keys(FILES))("parses text without glosses much better, given only %s", async (source) => {
    const { model } = await bootstrap({ ...START, [source]: FILES[source] });
    expect(await lasOf(model)).toBeGreaterThan(fromNothing + 20);
    const [{ words }] = await model.parseText(armenian("The cat sleeps."));
    expect(words.map(({ form }) => form)).toEqual(["The", "cat", "sleeps", "."].map(armenian));
  });

  it("pairs two files that have a side each, beside a file of pairs", async () => {
    const sides = [
      file(
        "en.txt",
        lines((line) => line),
      ),
      text,
    ];
    const { sources } = await bootstrap({ ...START, parallel: [...sides, FILES.parallel] });
    expect(sources.pairs).toBe(2 * english.length);
  });

  it("counts how much of the text the dictionary covers, and names what it lacks", async () => {
    const dictionary = file(
      "small.tsv",
      ["the", "kitchen", "and", "of"].map((word) => `${word}\t${armenian(word)}\n`).join(""),
    );
    const sample = file("sample.txt", armenian("The dog saw the dog in the kitchens."));
    const { coverage } = await bootstrap({ ...START, dictionary, text: sample });
    expect(coverage).toEqual({
      source: "text",
      words: 8,
      listed: 3,
      approximate: 1,
      missing: ["dog", "saw", "in"].map(armenian),
    });
  });

  it("keeps a self-trained model's confidence near that of the model that it learnt from", async () => {
    async function confidenceOf(model) {
      const parsed = await collectSentences(model.parseAll(withoutAnnotation(test), { confidence: true }));
      const values = parsed.flatMap(({ words }) =>
        words.map(({ misc }) => Number(/Confidence=([\d.]+)/.exec(misc)[1])),
      );
      return values.reduce((a, b) => a + b) / values.length;
    }
    const from = await loadModel(GLOSSING_MODEL, { encoder });
    from.content.info.confidence.coefficients[0] -= 1;
    const { model, selfTraining } = await bootstrap({ from, encoder, text });
    expect(selfTraining.words).toBeGreaterThan(0);
    expect(await confidenceOf(model)).toBeLessThan((await confidenceOf(from)) + 0.08);
  });

  it("does not train on its own trees in a language that the model knows", async () => {
    const { selfTraining, model } = await bootstrap({
      ...START,
      text: file(
        "known.txt",
        lines((line) => line),
      ),
    });
    expect([selfTraining, model.info.languages]).toEqual([{ omitted: "known language" }, ["en", "ru"]]);
  });

  it("leaves out self-training where the dev set shows that it harms", async () => {
    // The translation's trees have each word under the one before it.
    const chains = english.map((sentence) => ({
      ...sentence,
      words: sentence.words.map((word, i) => ({ ...word, head: i, deprel: i === 0 ? "root" : "dep" })),
    }));
    const parallel = [file("chains.conllu", chains), file("target.conllu", respelt(english, armenian))];
    // Arcs are projected only for a model that has little confidence.
    const from = await loadModel(GLOSSING_MODEL, { encoder });
    from.content.info.confidence.coefficients[0] -= 10;
    const misled = await bootstrap({ from, encoder, parallel });
    const guarded = await bootstrap({ from, encoder, parallel, dev });
    expect(misled.model.info.guidelines).toEqual(from.info.guidelines);
    expect(guarded.selfTraining).toEqual({ omitted: "no gain" });
    expect(await lasOf(guarded.model)).toBeGreaterThan((await lasOf(misled.model)) + 10);
  });

  it.each(["learning from the parsed text", "fine-tuning on the trees"])(
    "resumes after it was stopped at the step of %s, and gives the same model",
    { tags: ["slow"] },
    async (step) => {
      const options = { ...START, glossed: FILES.glossed, trees };
      const output = join(folder, `${step.split(" ")[0]}.stemma`);
      const onStep = (description) => {
        if (description === step) throw new Error("stopped");
      };
      await expect(bootstrap({ ...options, output, onStep })).rejects.toThrow("stopped");
      expect(readdirSync(`${output}.bootstrap`)).toContain("vectors");
      const steps = [];
      await bootstrap({ ...options, output, onStep: (description) => steps.push(description) });
      expect(steps.includes("parsing the text")).toBe(step.startsWith("learning"));
      const whole = join(folder, "whole.stemma");
      await bootstrap({ ...options, output: whole, threads: 2 });
      expect(readFileSync(output).equals(readFileSync(whole))).toBe(true);
      expect(existsSync(`${output}.bootstrap`)).toBe(false);
    },
  );

  it("removes only its own files, and its model then caches no vectors", async () => {
    const output = join(folder, "kept.stemma");
    mkdirSync(`${output}.bootstrap`);
    writeFileSync(`${output}.bootstrap/notes.txt`, "mine");
    await lasOf((await bootstrap({ ...START, trees, output })).model);
    expect(readdirSync(`${output}.bootstrap`)).toEqual(["notes.txt"]);
  });

  it.each([
    [{}, "there is nothing to learn from"],
    [{ trees: [] }, "has no sentences"],
    [{ glossed: file("bare.conllu", test) }, "bare.conllu: found no glosses"],
    [{ text: file("empty.txt", "") }, "empty.txt: found no text"],
    [{ parallel: text }, "or name two files"],
    [
      {
        parallel: file(
          "same.tsv",
          lines((line) => armenian(`${line}\t${line}`)),
        ),
      },
      "neither side is in a language",
    ],
    [{ text, from: "en" }, "cannot use glosses"],
  ])("refuses bad input before it trains: %#", async (options, message) => {
    const output = join(folder, "refused.stemma");
    await expect(bootstrap({ ...START, ...options, output })).rejects.toThrow(message);
    expect(readdirSync(folder).filter((name) => name.startsWith("refused"))).toEqual([]);
  });
});

it("the command takes all sources, and says what it used and what to get next", {
  tags: ["slow"],
}, async () => {
  const output = join(folder, "all.stemma");
  const given = {
    ...START,
    ...FILES,
    text,
    trees: file("trees.conllu", trees),
    dev: file("dev.conllu", dev),
    output,
  };
  const { status, stdout } = stemma([
    "bootstrap",
    ...Object.entries(given).flatMap(([name, path]) => [`--${name}`, path]),
  ]);
  expect(status).toBe(0);
  expect(stdout).toMatch(new RegExp(`^Translation +${english.length} pairs$`, "m"));
  expect(stdout).toMatch(/^Its coverage +\d+% of the words of the text/m);
  expect(stdout).toMatch(
    /^Fine-tuning +on 10 trees\nScores +dev UAS .*\n\nWhat to get next:\n- Correct 20 /m,
  );
  expect(await lasOf(await loadModel(output))).toBeGreaterThan(fromNothing + 30);
});

it.each(["glossed", "dictionary"])(
  "a curve takes the source %s, as bootstrap does",
  { tags: ["slow"] },
  async (source) => {
    const options = { ...START, [source]: FILES[source] };
    const { cells } = await learningCurve(file("curve.conllu", trees), {
      ...{ ...options, test: file("test.conllu", test), sizes: [0, "all"], seeds: 1, threads: 1 },
      output: join(folder, `curve-${source}`),
    });
    const [untrained, tuned] = cells.map(({ result, reason }) => reason ?? result.scores.LAS);
    expect(untrained).toBe(await lasOf((await bootstrap(options)).model));
    expect(tuned).toBeGreaterThan(fromNothing + 30);
  },
);
