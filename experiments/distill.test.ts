import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it, vi } from "vitest";
import { createSentence } from "../data/conll/sentence.js";
import { Annotations } from "../parser/engine/distillation/annotations.js";
import { studentOptions, withConfidentArcs } from "../parser/engine/distillation/student.js";
import { inputFor, Teacher } from "../parser/engine/distillation/teacher.js";
import { saveModel } from "../parser/engine/model/storage.js";
import { train } from "../parser/engine/training/train.js";
import { scratchFolder, stemma } from "../testing/command-line.js";
import { examplePath, examples, withWords } from "../testing/examples.js";
import { GLOSSING_MODEL } from "../testing/glossed-languages.js";
import { runningText } from "../testing/text.js";
import { writeTinyEncoder } from "../testing/tiny-encoder.js";
import { distill } from "./distill.js";
import { evaluate } from "./evaluation/evaluate.js";

const folder = scratchFolder();
const at = (name) => join(folder, name);
const source = { treebank: "examples", credit: "its authors" };
const teacher = await train(examples("train"), { tokenizer: true, epochs: 3, source });
const QUICK = { parser: "transition", epochs: 2, jackknife: false, taggerEpochs: 2, tokenizerEpochs: 2 };
writeFileSync(at("text.txt"), runningText(examples("train")));

it("the student learns all stages from text, and the figures are those of the two models", async () => {
  const dev = examples("dev");
  const result = await distill(teacher, at("text.txt"), { ...QUICK, dev });
  const [taught, learnt] = [teacher, result.model].map((model) =>
    inputFor(model, dev).map((one) => model.parse(one)),
  );
  const lasOf = async (gold, system) => (await evaluate(gold, system)).metrics.LAS.f1;
  expect(result.model.stages).toEqual(teacher.stages);
  expect(result.model.info.sources).toEqual([source]);
  expect(result.teacher.dev.metrics.LAS.f1).toBe(await lasOf(dev, taught));
  expect(result.student.dev.metrics.LAS.f1).toBe(await lasOf(dev, learnt));
  expect(result.agreement.metrics.LAS.f1).toBe(await lasOf(taught, learnt));
  expect(result.agreement.metrics.LAS.f1).toBeGreaterThan(60);
  expect(result.student.bytes).toBe(result.model.toBytes().length);
});

it("without dev, agreement is on sentences that the student never saw, and of CoNLL-U only the words count", async () => {
  const trees = withWords(examples("dev"), ({ head }) => (head === 0 ? {} : { deprel: "real" }));
  writeFileSync(
    at("odd.conllu"),
    readFileSync(examplePath("train"), "utf8").replaceAll("\tnsubj\t", "\todd\t"),
  );
  const { model, agreement } = await distill(teacher, at("odd.conllu"), { ...QUICK, trees, treesWeight: 3 });
  const { length } = examples("train");
  const heldOut = Math.floor(length / 50);
  expect([agreement.metrics.Sentences.gold, model.info.training.sentences]).toEqual([
    heldOut,
    trees.length + length - heldOut,
  ]);
  expect(model.info.training.mix.map(({ weight }) => weight)).toEqual([3, 1]);
  expect(model.info.labels.filter((label) => ["real", "odd"].includes(label))).toEqual(["real"]);
});

it("arcs under the least confidence are left out", () => {
  const sentence = createSentence([
    { form: "a", head: 2, deprel: "det", misc: "Confidence=0.299" },
    { form: "b", head: 0, deprel: "root", misc: "SpaceAfter=No|Confidence=0.300" },
  ]);
  expect(withConfidentArcs(sentence, 0.3).words.map(({ head, deprel }) => [head, deprel])).toEqual([
    [null, "_"],
    [0, "root"],
  ]);
});

it("the student learns from no arc that the teacher is less sure of than `minConfidence`", async () => {
  const input = inputFor(teacher, examples("train"));
  const arcs = input.flatMap((one) => teacher.parse(one, { confidence: true }).words);
  const confidenceOf = ({ misc }) => Number(/Confidence=([\d.]+)/.exec(misc)[1]);
  const minConfidence = arcs.map(confidenceOf).sort()[Math.floor(0.9 * arcs.length)];
  const labelsOf = (words) => [...new Set(words.map(({ deprel }) => deprel))].sort();
  const sure = labelsOf(arcs.filter((word) => confidenceOf(word) >= minConfidence));
  const options = { ...QUICK, dev: examples("dev"), minConfidence };
  const { model } = await distill(teacher, examplePath("train"), options);
  expect(sure.length).toBeLessThan(labelsOf(arcs).length);
  expect(model.info.labels.filter((label) => label !== "root")).toEqual(
    sure.filter((label) => label !== "root"),
  );
});

it.each([
  [{}, 1000, { preset: "accurate", epochs: 14, bothTags: true }],
  [{ epochs: 3, preset: undefined }, 1000, { preset: "accurate", epochs: 3, bothTags: true }],
  [{ beam: 4 }, 1000, { beam: 4 }],
  [{}, 200_000, { selfContained: true }],
  [{ hidden: 64 }, 1000, { selfContained: true, hidden: 64 }],
  [{ parser: "neural" }, 200_000, { parser: "neural" }],
  [{ margin: 2 }, 200_000, { margin: 2 }],
  [{ folds: 4 }, 1e6, { epochs: 6, folds: 4, taggerEpochs: 4 }],
  [{ tagger: false }, 1e6, { epochs: 6, tagger: false }],
])("given %j and %i words, the student has %j", (given, words, options) =>
  expect(studentOptions(given, words)).toEqual({ tokenizer: true, ...options }),
);

it("a teacher's encoder gives a self-contained student its word vectors, and the student needs no encoder", async () => {
  const encoder = writeTinyEncoder(at("encoder"));
  const options = {
    encoder,
    selfContained: true,
    hidden: 16,
    layers: 1,
    epochs: 1,
    tokenizerEpochs: 1,
    minConfidence: 0,
  };
  const { model } = await distill(GLOSSING_MODEL, at("text.txt"), options);
  expect([model.stages, model.info.parsers[0].network.vectors > 100]).toEqual([
    ["tokenizer", "oov", "neural"],
    true,
  ]);
  expect(studentOptions({}, 30_000, true)).toEqual({ tokenizer: true, selfContained: true });
});

describe("annotations", () => {
  it("outlive a failed run, and only those that are lost are asked for again", {
    tags: ["slow"],
  }, async () => {
    writeFileSync(at("long.txt"), `${runningText(examples("train"))}\n\n`.repeat(8));
    const options = { ...QUICK, epochs: 1, taggerEpochs: 1, tokenizerEpochs: 1, output: at("student") };
    const onProgress = () => {
      throw new Error("killed");
    };
    await expect(distill(teacher, at("long.txt"), { ...options, onProgress })).rejects.toThrow("killed");
    const batches = readdirSync(at("student.annotations"));
    expect(batches.length).toBeGreaterThan(1);
    writeFileSync(join(at("student.annotations"), batches[0]), "damaged");
    const onAnnotated = vi.fn();
    const resumed = await distill(teacher, at("long.txt"), { ...options, onAnnotated });
    // It is called once at the start, and once for each batch that the teacher is asked for.
    expect([onAnnotated.mock.calls.length, existsSync(at("student.annotations"))]).toEqual([2, false]);
    const unbroken = await distill(teacher, at("long.txt"), { ...options, output: undefined, threads: 2 });
    expect(Buffer.compare(resumed.model.toBytes(), unbroken.model.toBytes())).toBe(0);
  });

  it("are not taken for those of another teacher", async () => {
    const options = { ...QUICK, words: 50, annotations: at("kept") };
    const other = await train(examples("dev"), { tokenizer: true, epochs: 1 });
    const reused = async (model) => (await distill(model, examplePath("dev"), options)).reusedWords > 0;
    expect([await reused(teacher), await reused(other), await reused(teacher)]).toEqual([false, false, true]);
  });

  it("of version 1 are read", async () => {
    rmSync(at("v1"), { recursive: true, force: true });
    cpSync(fileURLToPath(new URL("fixtures/v1-annotations", import.meta.url)), at("v1"), { recursive: true });
    const annotations = new Annotations(at("v1"), new Teacher(teacher, {}), "a teacher");
    expect(await annotations.annotate([createSentence([{ form: "Birds" }, { form: "sing" }])])).toMatchObject(
      { words: 2, reused: 2 },
    );
  });
});

describe("the command", async () => {
  await saveModel(at("teacher"), teacher);
  const run = (args, input) => stemma(["distill", "-m", at("teacher"), "-o", at("out"), ...args], input);

  it("prints both models' figures", () => {
    const { stdout } = run(
      ["--dev", examplePath("dev"), "--beam", "2", "--epochs", "1", "--no-jackknife"],
      runningText(examples("test")),
    );
    expect(stdout).toMatch(/^Words a second +[\d,]+ +[\d,]+\nSize, MB( +[\d.]+){2}\n/m);
    expect(stdout).toMatch(/^LAS, agreement with the teacher +[\d.]+\n(.*\n)*LAS, on dev( +[\d.]+){2}$/m);
  });

  it.each([
    [["--beam", "2", "--order", "2"], 2, "is for the"],
    [["--patience", "2"], 2, "--patience needs --dev"],
    [["--encoder", "x"], 2, "the teacher has none"],
    [["--trees-weight", "2"], 2, "--trees-weight needs --trees"],
    [["--lang", "de"], 2, "--lang is for a multilingual model"],
    [["--trees", at("text.txt")], 1, "text.txt"],
    [["/dev/null"], 1, "there is no text"],
  ])("refuses %j before the teacher works", (args, status, message) => {
    expect(run(args, "Birds sing.")).toMatchObject({ status, stderr: expect.stringContaining(message) });
    expect(existsSync(at("out.annotations"))).toBe(false);
  });
});

it("the default ensemble stays under options that it takes", () => {
  expect(studentOptions({ margin: 2, pruning: true }, 1000)).toMatchObject({
    preset: "accurate",
    epochs: 14,
  });
  expect(studentOptions({ beam: 2 }, 1000).preset).toBeUndefined();
});

it("names the cause when there is nothing to learn from", async () => {
  await expect(distill(teacher, at("text.txt"), { ...QUICK, trees: [] })).rejects.toThrow(
    "`trees` has no sentences",
  );
  writeFileSync(at("odd.txt"), "Qq zz xx ww kk jj.");
  await expect(distill(teacher, at("odd.txt"), { ...QUICK, minConfidence: 1 })).rejects.toThrow(
    "lower `minConfidence`",
  );
});

describe("several inputs", () => {
  const read = async (...paths) => {
    const forms = [];
    for await (const { words } of new Teacher(teacher, {}).read(paths)) forms.push(words[0].form);
    return forms;
  };

  it("must all be text, or all CoNLL", async () => {
    cpSync(examplePath("dev"), at("trees"));
    writeFileSync(at("empty"), "");
    await expect(read(at("text.txt"), at("trees"))).rejects.toThrow(
      /trees.*like CoNLL, and .*text.txt like plain text/,
    );
    await expect(read(at("trees"), at("text.txt"))).rejects.toThrow(/like plain text, and .* like CoNLL/);
    expect(await read(at("trees"), at("empty"), examplePath("dev"))).toHaveLength(2 * examples("dev").length);
  });

  it("may be a folder of text files", async () => {
    mkdirSync(at("texts"));
    for (const [name, text] of [
      ["10.txt", "Cats sleep."],
      ["2.txt", "Birds sing."],
      ["README.txt", "Not this."],
    ])
      writeFileSync(at(`texts/${name}`), text);
    expect(await read(at("texts"))).toEqual(["Birds", "Cats"]);
  });
});
