import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InferenceSession, Tensor } from "onnxruntime-node";
import { beforeAll, describe, expect, it, vi } from "vitest";
import { collectSentences } from "../../../data/conll/sentence.js";
import { headsOf } from "../../../data/tree/heads.js";
import {
  createSentence,
  evaluate,
  exportModel,
  formatSentence,
  learningCurve,
  loadModel,
  Model,
  serve,
  textOf,
  train,
} from "../../../index.js";
import { openEncoder } from "../../../models/encoder/encoder.js";
import { findEncoder } from "../../../models/encoder/sources.js";
import { Tape } from "../../../models/neural/training/tape.js";
import { TrainingNetwork } from "../../../models/neural/training/training-network.js";
import { isTree } from "../../../testing/all-trees.js";
import { scratchFolder, stemma } from "../../../testing/command-line.js";
import { examplePath, examples, unparsed, withWords } from "../../../testing/examples.js";
import { writeTinyEncoder } from "../../../testing/tiny-encoder.js";

const folder = scratchFolder();
const [sentences, dev, test] = ["train", "dev", "test"].map(examples);
const encoder = writeTinyEncoder(join(folder, "encoder"));
const SMALL = {
  encoder,
  layers: 1,
  hidden: 24,
  arcSize: 32,
  labelSize: 15,
  wordEmbeddingSize: 16,
  featureEmbeddingSize: 24,
  learningRate: 0.01,
  dropout: 0.1,
};
const path = join(folder, "model.stemma");
const bare = (trees) =>
  withWords(trees, () => ({ lemma: "_", upos: "_", xpos: "_", feats: "_", head: null, deprel: "_" }));
const parsed = (model, trees, options?) => collectSentences(model.parseAll(trees, options));
const scoresOf = async (model, gold) => (await evaluate(gold, model.parseAll(bare(gold)))).metrics;

let model: Model;
beforeAll(async () => {
  model = await train(sentences, { ...SMALL, epochs: 35, dev, tokenizer: true, output: path });
});

describe("one network on an encoder", () => {
  it("tags, lemmatizes and parses bare words, and reports the scores that it has", async () => {
    expect(model.stages).toEqual(["tokenizer", "oov", "encoder", "neural"]);
    const seen = await scoresOf(model, sentences);
    for (const metric of ["UPOS", "UFeats", "Lemmas", "LAS"])
      expect(seen[metric].f1, metric).toBeGreaterThan(92);
    const { LAS, UPOS, Lemmas } = await scoresOf(model, dev);
    const { upos, lemma } = model.info.parsers[0].tagger.dev;
    expect([model.info.dev.las, upos, lemma]).toEqual(
      [LAS, UPOS, Lemmas].map(({ f1 }) => expect.closeTo(f1)),
    );
  });

  it("finds the lemmas of unseen words by rule", async () => {
    const known = new Set(sentences.flatMap(({ words }) => words.map(({ form }) => form.toLowerCase())));
    const gold = [...dev, ...test].flatMap(({ words }) => words);
    const found = (await parsed(model, bare([...dev, ...test]))).flatMap(({ words }) => words);
    const inflected = [...gold.keys()].filter(
      (i) => !known.has(gold[i].form.toLowerCase()) && gold[i].form.toLowerCase() === `${gold[i].lemma}s`,
    );
    expect(inflected.filter((i) => found[i].lemma === gold[i].lemma).length).toBeGreaterThan(
      inflected.length / 2,
    );
  });

  it("leaves given tags alone unless asked, and does not go by them", async () => {
    const wrong = withWords(test, () => ({ upos: "X" }));
    const [kept, anew, fromBare] = [
      await parsed(model, wrong),
      await parsed(model, wrong, { tag: true }),
      await parsed(model, bare(test)),
    ];
    expect(new Set(kept.flatMap(({ words }) => words.map(({ upos }) => upos)))).toEqual(new Set(["X"]));
    expect(anew.map(({ words }) => words)).toEqual(fromBare.map(({ words }) => words));
  });

  it("takes --tag and --tag-only on the command line", async () => {
    const input = withWords(bare(test), () => ({ upos: "X" }))
      .map(formatSentence)
      .join("");
    const run = (flag) => stemma(["parse", "-m", path, flag], input).stdout;
    const whole = await parsed(model, bare(test));
    expect(run("--tag")).toBe(whole.map(formatSentence).join(""));
    // Without a tree, no rule of UD revises a tag.
    const free = await parsed(model, bare(test), { guidelines: false });
    expect(run("--tag-only")).toBe(unparsed(free).map(formatSentence).join(""));
  });

  it("parses the same from its file, one at a time or in batches", async () => {
    const loaded = await loadModel(path);
    expect(bare(test).map((sentence) => loaded.parse(sentence))).toEqual(await parsed(model, bare(test)));
    expect(() => Model.fromBytes(readFileSync(path)).parse(test[0])).toThrow("model.prepare()");
  });

  it("keeps given heads, gives confidence, and reads raw text", async () => {
    const [partial] = withWords(bare(test), ({ id }) => (id === 1 ? { head: 0, deprel: "root" } : {}));
    const [{ words }] = await parsed(model, [partial], { keepHeads: true, confidence: true });
    expect(words[0]).toMatchObject({ head: 0, misc: "Confidence=1.000" });
    expect(words[1].misc).toMatch(/Confidence=0\.\d+/);
    const [sentence] = await model.parseText(textOf(sentences[0]));
    expect(sentence.words.map(({ upos, head }) => [upos, head])).toEqual(
      sentences[0].words.map(({ upos, head }) => [upos, head]),
    );
  });

  it("gives a tree to 1,500 odd words", async () => {
    const forms = ["two words", "\u200b", "x".repeat(900)];
    const [sentence] = await parsed(model, [
      createSentence(Array.from({ length: 1500 }, (_, i) => ({ form: forms[i % 3] }))),
    ]);
    expect(isTree(headsOf(sentence))).toBe(true);
  });

  it("is served", async () => {
    const server = await serve({ model }, { port: 0, threads: 1 });
    const { result } = await (
      await fetch(`${server.url}/process?tokenizer&tagger&parser&data=The+dog+barks.`)
    ).json();
    await server.close();
    expect(result).toMatch(/^2\tdog\tdog\tNOUN\t.*\t3\tnsubj\t/m);
  });

  it("is exported with all that another program needs to get its heads", async () => {
    await exportModel(model, join(folder, "export"));
    const read = (name) => JSON.parse(readFileSync(join(folder, "export", name), "utf8"));
    const { layers, width, standardization } = read("model.json").encoder;
    const [{ means, deviations }, vocabularies] = [read(standardization), read("vocabularies.json")];
    const forms = ["the", "dog", "barks"];
    const [{ values }] = await (
      await openEncoder({ files: await findEncoder(encoder), layers, precision: "float32" })
    )([forms]);
    const feeds = { lengths: new Tensor("int32", [4], [1]) };
    for (const [place, input] of vocabularies.encoder.inputs.entries()) {
      const floats = new Float32Array(4 * width).map((_, at) => {
        const [word, i] = [Math.floor(at / width) - 1, place * width + (at % width)];
        return word < 0 ? 0 : (values[word * means.length + i] - means[i]) / deviations[i];
      });
      feeds[input] = new Tensor(floats, [1, 4, width]);
    }
    const entries = (form) => [
      `form=${form}`,
      "shape=x",
      ...[1, 2, 3, 4].flatMap((n) => [`prefix[${n}]=${form.slice(0, n)}`, `suffix[${n}]=${form.slice(-n)}`]),
      ...[...form].map((_, i) => `trigram=${`<${form}>`.slice(i, i + 3)}`),
    ];
    for (const channel of ["words", "spelling"]) {
      const { root, ids } = vocabularies[channel];
      const rows = [[root], ...forms.map((form) => entries(form).map((entry) => ids[entry] ?? 0))];
      feeds[channel] = new Tensor(
        "int32",
        rows.flatMap((row) => Array.from({ length: 16 }, (_, i) => row[i] ?? 0)),
        [1, 4, 16],
      );
    }
    const outputs = await (await InferenceSession.create(join(folder, "export/parser.onnx"))).run(feeds);
    const best = (scores) => scores.indexOf(Math.max(...scores));
    const { tags, parts } = read("morphology.json");
    const found = [1, 2, 3].map((word) => ({
      head: best([...outputs.arc_scores.data.slice(4 * word, 4 * word + 4)].with(word, -Infinity)),
      upos: tags[
        best(
          tags.map((tag) =>
            tag.parts.reduce((sum, part) => sum + outputs.tag_parts.data[word * parts.length + part], 0),
          ),
        )
      ].upos,
    }));
    expect((await parsed(model, [createSentence(forms.map((form) => ({ form })))]))[0].words).toMatchObject(
      found,
    );
  });
});

describe("training on an encoder", () => {
  it("learns from its vectors, where the network has nothing else to go by", async () => {
    // Each word is new, and so is all that a lookup table reads of it, but for the piece in its middle.
    let count = 0;
    const code = () => String.fromCodePoint(...Array.from({ length: 20 }, () => 0x4e00 + count++));
    const pieces = { NOUN: "dog", VERB: "she", DET: "the" };
    const disguise = (trees) =>
      withWords(trees, ({ upos }) => ({
        form: `${code()} ${pieces[upos] ?? "and"} ${code()}`,
        lemma: "_",
        feats: "_",
        upos: upos in pieces ? upos : "X",
      }));
    const trained = await train(disguise(sentences), { ...SMALL, epochs: 10 });
    expect((await scoresOf(trained, disguise(test))).UPOS.f1).toBeGreaterThan(90);
  });

  it("encodes once, and gives the same bytes on two threads and after a break", {
    tags: ["slow"],
  }, async () => {
    const options = { ...SMALL, epochs: 3, dev };
    const run = vi.spyOn(InferenceSession.prototype, "run");
    const encodings = () => run.mock.calls.splice(0).filter(([feeds]) => feeds.embeddings).length;
    const bytes = (await train(sentences, options)).toBytes();
    const forThree = encodings();
    await train(sentences, { ...options, epochs: 1 });
    expect([encodings(), forThree > 0]).toEqual([forThree, true]);
    run.mockRestore();
    const output = join(folder, "resumed.stemma");
    const onProgress = (event) => expect(event).not.toMatchObject({ type: "epoch", epoch: 3 });
    await expect(train(sentences, { ...options, output, onProgress })).rejects.toThrow();
    const events = [];
    const resumed = await train(sentences, {
      ...options,
      output,
      threads: 2,
      onProgress: ({ type }) => events.push(type),
    });
    expect(events).toContain("resumed");
    expect(Buffer.compare(resumed.toBytes(), bytes)).toBe(0);
    expect(Buffer.compare((await train(sentences, { ...options, threads: 2 })).toBytes(), bytes)).toBe(0);
  });

  it("passes each sentence twice, and hides more of a small treebank's input", async () => {
    const gradient = vi.spyOn(TrainingNetwork.prototype, "gradient");
    const mask = vi.spyOn(Tape.prototype, "mask");
    const trees = dev.slice(0, 8);
    await train(trees, { ...SMALL, epochs: 1, dropout: 0.3 });
    const sizes = gradient.mock.calls.flatMap(([inputs]) => inputs.map(({ size }) => size));
    const [, , rate] = mask.mock.calls.find(([, columns]) => columns > 1);
    gradient.mockRestore();
    mask.mockRestore();
    expect(sizes.sort()).toEqual([...trees, ...trees].map(({ words }) => words.length + 1).sort());
    expect(rate).toBeCloseTo(0.4);
  });

  it("fine-tunes to new tags and labels, and keeps the rest", async () => {
    const renamed = (trees) =>
      withWords(trees, ({ upos }) => (upos === "PUNCT" ? { upos: "STOP", deprel: "stop" } : {}));
    const tuned = await train(renamed(dev), { from: await loadModel(path), epochs: 40, learningRate: 0.003 });
    const [before, after] = [
      await scoresOf(model, test),
      await scoresOf(Model.fromBytes(tuned.toBytes()), renamed(test)),
    ];
    expect(after.UPOS.f1).toBeGreaterThan(before.UPOS.f1 - 3);
    expect(after.LAS.f1).toBeGreaterThan(before.LAS.f1 - 3);
  });

  it("refuses to tag where it cannot", async () => {
    const from = await train(dev, { ...SMALL, epochs: 1, tagger: false });
    expect(Object.keys(from.info.columns)).toContain("upos");
    await expect(train(dev, { from, tagger: true })).rejects.toThrow("cannot learn to predict");
    const untagged = withWords(dev, () => ({ upos: "_" }));
    await expect(train(untagged, { ...SMALL, tagger: true })).rejects.toThrow("UPOS or XPOS");
  });

  it("joins an ensemble, which gets a tagger", { tags: ["slow"] }, async () => {
    const best = await train(sentences, { encoder, preset: "best", epochs: 3, tagger: true, folds: 2 });
    expect(best.stages).toEqual(["oov", "tagger", "lemmatizer", "encoder", "ensemble"]);
    expect((await scoresOf(Model.fromBytes(best.toBytes()), test)).LAS.f1).toBeGreaterThan(65);
  });

  it("draws a curve from predicted tags, whose cells change with the encoder", {
    tags: ["slow"],
  }, async () => {
    const other = writeTinyEncoder(join(folder, "other"), "xlm-roberta", { seed: 2 });
    const options = {
      ...SMALL,
      epochs: 1,
      test: examplePath("test"),
      sizes: [10],
      seeds: 1,
      output: join(folder, "curve"),
    };
    const [first] = (await learningCurve(examplePath("train"), options)).cells;
    const [second] = (await learningCurve(examplePath("train"), { ...options, encoder: other })).cells;
    expect(first.result.scores.UPOS).toBeLessThan(100);
    expect(second.id).not.toBe(first.id);
  });

  it.each([
    [{ parser: "graph" }, "not the graph parser"],
    [{ preset: "accurate" }, "best"],
    [{ delex: true }, "hides the words"],
    [{ tagger: true, folds: 3 }, "linear tagger"],
    [{ encoderLayers: 4 }, "the encoder has 3"],
  ])("refuses %j", (options, message) =>
    expect(train(sentences, { encoder, ...options })).rejects.toThrow(message),
  );
});

it("a stored model of format 1 annotates as it did when it was made", async () => {
  const fixture = (name) =>
    readFileSync(new URL(`../../engine/model/fixtures/v1-encoder.${name}`, import.meta.url));
  const stored = Model.fromBytes(fixture("stemma"), { encoder });
  expect(stored.info.parsers[0].hyperparameters).toMatchObject({ learningRate: 0.02 });
  expect((await parsed(stored, bare(test).slice(0, 5))).map(formatSentence).join("")).toBe(
    String(fixture("conllu")),
  );
});

it("a model names its encoder, finds it in another folder on request, and refuses a changed one", {
  tags: ["slow"],
}, () => {
  const [own, moved, output] = ["own", "moved", "own.stemma"].map((name) => join(folder, name));
  writeTinyEncoder(own, "distilbert");
  expect(
    stemma(["train", examplePath("dev"), "--encoder", own, "--epochs", "1", "--threads", "1", "-o", output])
      .status,
  ).toBe(0);
  const parse = (...flags) => stemma(["parse", "-m", output, examplePath("test"), ...flags]);
  const { stdout } = parse();
  cpSync(own, moved, { recursive: true });
  writeFileSync(
    join(own, "model.safetensors"),
    readFileSync(join(own, "model.safetensors")).fill(0, 9000, 9004),
  );
  expect(parse()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("model.safetensors is not the one"),
  });
  rmSync(own, { recursive: true });
  expect(parse()).toMatchObject({ status: 1, stderr: expect.stringContaining("--encoder") });
  expect(parse("--encoder", moved, "--threads", "2")).toMatchObject({ status: 0, stdout });
  expect(parse("--encoder", moved, "-o", join(moved, "vocab.txt"))).toMatchObject({ status: 2 });
  const tuned = join(folder, "tuned.stemma");
  stemma([
    "train",
    examplePath("dev"),
    "--from",
    output,
    "--encoder",
    moved,
    "--epochs",
    "1",
    "--threads",
    "1",
    "-o",
    tuned,
  ]);
  expect(stemma(["info", tuned]).stdout).toContain(moved);
  expect(stemma(["info", output]).stdout).toMatch(/Encoder .*own; layers 1, 2; int8\n +SHA-256 \w{64}/);
});
