import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { formatSentence } from "../data/conll/writer.js";
import { loadGrammar } from "../data/grammar/load-grammar.js";
import { headsOf } from "../data/tree/heads.js";
import { saveModel } from "../parser/engine/model/storage.js";
import { train } from "../parser/engine/training/train.js";
import { mixTreebanks } from "../parser/shared/corpus/mix.js";
import { crossingArcs } from "../testing/all-trees.js";
import { scratchFolder } from "../testing/command-line.js";
import { examplePath, examples, unparsed, withWords } from "../testing/examples.js";
import { evaluate } from "./evaluation/evaluate.js";
import { runExperiment, writeReport } from "./experiment.js";
import { chooseSentences } from "./plan/samples.js";

const scratch = scratchFolder();
const [TRAIN, DEV, TEST] = ["train", "dev", "test"].map(examplePath);
const BASE = { sources: { a: DEV }, tests: { t: TEST }, parsers: { quick: { epochs: 2 } } };

let folders = 0;
const run = (spec, output = join(scratch, `run-${folders++}`), options = {}) =>
  runExperiment({ ...BASE, ...spec }, { output, threads: 1, ...options });
const idsOf = async (spec) =>
  (await runExperiment({ ...BASE, ...spec }, { dryRun: true })).cells.map(({ id }) => id);

function file(name, content) {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

async function byHand(training, test, options, parseOptions) {
  const model = await train(training, { epochs: 2, ...options });
  return evaluate(
    test,
    unparsed(test).map((sentence) => model.parse(sentence, parseOptions)),
    { train: training },
  );
}

describe("a cell scores as train, parse and eval do", () => {
  it("on a weighted mix with the trees of a model, from a size of 0", async () => {
    const teacher = await train(examples("dev"), { epochs: 1 });
    await saveModel(join(scratch, "teacher"), teacher);
    const sources = {
      real: { train: DEV, sizes: [] },
      parsed: { parse: { model: join(scratch, "teacher"), files: TEST }, sizes: [] },
      both: { mix: { real: { share: 1, weight: 3 }, parsed: { added: "all" } }, parsers: ["quick"] },
    };
    const { cells } = await run({ sources, sizes: [0, "all"], parsers: { ...BASE.parsers, unused: {} } });
    const parsed = examples("test").map((sentence) => teacher.parse(sentence));
    const mix = mixTreebanks([{ sentences: examples("dev"), weight: 3 }, { sentences: parsed }]);
    const expected = [];
    for (const trees of [parsed, mix]) {
      const model = await train(trees, { epochs: 2 });
      expected.push((await evaluate(examples("test"), model.parseAll(examples("test")))).metrics.LAS.f1);
    }
    expect(cells.map(({ result }) => result.scores.LAS)).toEqual(expected);
  });

  it("with a dev set and a seed", async () => {
    const [{ result }] = (await run({ sources: { a: TRAIN }, dev: DEV, seeds: [7] })).cells;
    const { metrics, oov, labels } = await byHand(examples("train"), examples("test"), {
      dev: examples("dev"),
      seed: 7,
    });
    expect([result.scores.LAS, result.oovScores.UAS, result.scores.UPOS]).toEqual([
      metrics.LAS.f1,
      oov.UAS.f1,
      undefined,
    ]);
    expect(result.labels[0]).toEqual([labels[0].group, labels[0].gold, labels[0].LAS.f1]);
    expect(result.verdicts.match(/[37bf]/g)).toHaveLength(metrics.LAS.correct);
  });

  it("with the epoch that the dev set chooses", async () => {
    // No later epoch can match these trees as well as the first.
    const first = await train(examples("dev"), { epochs: 1 });
    const dev = unparsed(examples("test")).map((sentence) => first.parse(sentence));
    const spec = {
      dev: file("first.conllu", dev.map(formatSentence).join("")),
      parsers: { p: { epochs: 4 } },
    };
    const [{ result }] = (await run(spec)).cells;
    const lasWith = async (options) =>
      (await byHand(examples("dev"), examples("test"), { epochs: 4, ...options })).metrics.LAS.f1;
    expect(result.scores.LAS).toBe(await lasWith({ dev }));
    expect(result.scores.LAS).not.toBe(await lasWith({}));
  });

  it("without punctuation and with subtypes, and counts unknown words and crossing arcs", async () => {
    const conditions = { punctuation: false, subtypes: true };
    const [{ result }] = (await run({ ...conditions, parsers: { p: { epochs: 2, decoder: "eisner" } } }))
      .cells;
    const [training, test] = [examples("dev"), examples("test")];
    const model = await train(training, { epochs: 2, decoder: "eisner" });
    const parsed = unparsed(test).map((sentence) => model.parse(sentence));
    expect(result.scores.LAS).toBe((await evaluate(test, parsed, conditions)).metrics.LAS.f1);

    const wordsOf = (sentences) => sentences.flatMap(({ words }) => words);
    const known = new Set(wordsOf(training).map(({ form }) => form));
    const isUnknown = wordsOf(test)
      .filter(({ upos }) => upos !== "PUNCT")
      .map(({ form }) => !known.has(form));
    expect(result.oovShare).toBeCloseTo((100 * isUnknown.filter(Boolean).length) / isUnknown.length);
    expect(result.verdicts.match(/[89a-f]/g)).toHaveLength(isUnknown.filter(Boolean).length);
    const crossing = (sentences) => sentences.flatMap((sentence) => crossingArcs(headsOf(sentence))).length;
    expect(result.crossingArcs).toBe(crossing(parsed));
    expect(result.crossingArcs).not.toBe(crossing(test));
  });

  it("on another sample for each seed", async () => {
    const { cells } = await run({ sizes: [5], seeds: 2 });
    const dev = examples("dev");
    const expected = [1, 2].map((seed) => {
      const isChosen = chooseSentences({ total: dev.length, sentences: 5 }, seed);
      return dev.filter((_, i) => isChosen[i]).flatMap(({ words }) => words).length;
    });
    expect(cells.map(({ result }) => result.trainingWords)).toEqual(expected);
    expect(expected[0]).not.toBe(expected[1]);
  });

  it("with predicted tags or gold ones, and with replacement", async () => {
    const { cells } = await run({
      tests: { predicted: TEST, gold: { file: TEST, goldTags: true } },
      preprocessors: { plain: { tagger: true }, replaced: { tagger: true, oovSuffix: true } },
    });
    for (const { test, preprocessor, result } of cells) {
      const options = { tagger: true, oovSuffix: preprocessor === "replaced" };
      const { metrics } = await byHand(examples("dev"), examples("test"), options, {
        tag: test === "predicted",
      });
      expect(result.scores.LAS).toBe(metrics.LAS.f1);
    }
    // One training served all four.
    expect([cells.length, new Set(cells.map(({ result }) => result.trainingSeconds)).size]).toEqual([4, 1]);
  });

  it("in cross-validation, where a mix too goes without the fold", async () => {
    const { cells } = await run({
      sources: { a: DEV, b: TEST, both: { mix: { a: { sentences: "all" }, b: { sentences: "all" } } } },
      tests: undefined,
      crossValidation: { folds: 2 },
    });
    const [all, other] = [examples("dev"), examples("test")];
    const [first, second] = [all.slice(0, all.length >> 1), all.slice(all.length >> 1)];
    const expected = [
      [second, first],
      [first, second],
      [other, first],
      [other, second],
      [[...second, ...other], first],
      [[...first, ...other], second],
    ];
    expect(cells).toHaveLength(expected.length);
    for (const [i, [training, test]] of expected.entries())
      expect(cells[i].result.scores.LAS).toBe((await byHand(training, test)).metrics.LAS.f1);
  });
});

it("a grammar is a source, and may come on top of each size of another", async () => {
  const sources = {
    a: DEV,
    g: { synth: { lang: "Eng", n: 30, seed: 2 } },
    both: { mix: { a: { share: 1 }, g: { added: "all" } } },
  };
  const { cells } = await run({ sources });
  const synthetic = [...(await loadGrammar()).synthesize(sources.g.synth)];
  expect(cells.map(({ sentences }) => sentences)).toEqual([
    examples("dev").length,
    30,
    examples("dev").length,
  ]);
  expect(cells[2].result.scores.LAS).toBe(
    (await byHand([...examples("dev"), ...synthetic], examples("test"))).metrics.LAS.f1,
  );
});

describe("a cell's name", () => {
  it("does not depend on names, paths, file formats or spelt-out defaults", async () => {
    const copy = file("copy.gz", gzipSync(readFileSync(DEV, "utf8").replaceAll("\n", "\r\n")));
    const parsers = { other: { system: "stack-lazy", epochs: 2, features: "default", delex: false } };
    expect(await idsOf({ sources: { renamed: [copy] }, parsers, title: "New", sizes: [9999] })).toEqual(
      await idsOf({}),
    );
  });

  it("changes with anything that could change its result", async () => {
    const edited = file("edited.conllu", readFileSync(DEV, "utf8").replace("\tnsubj\t", "\tobj\t"));
    const withTargets = (text) => ({
      preprocessors: { p: { functionHead: true, targets: file("targets", text) } },
    });
    const ids = [await idsOf(withTargets("ADP case")), await idsOf(withTargets("* mark"))];
    for (const change of [
      {},
      { sources: { a: edited } },
      { tests: { t: edited } },
      { dev: TEST },
      { sizes: [5] },
      { seeds: [2] },
      { hide: ["feats"] },
      { punctuation: false },
      { subtypes: true },
      ...[
        { epochs: 3 },
        { beam: 2 },
        { delex: true },
        { tagger: true },
        { tagger: true, jackknife: false },
        { oovSuffix: true },
        { oovSuffix: true, oovTags: "original" },
        { features: "thesis-default" },
        { clusters: file("clusters", "1\ta\t1\n") },
      ].map((p) => ({ preprocessors: { p } })),
    ])
      ids.push(await idsOf(change));
    expect(new Set(ids.flat()).size).toBe(ids.length);
  });
});

describe("a folder", () => {
  async function sizesRun(spec, output) {
    const sizes = [];
    await run(spec, output, { onProgress: (event) => event.type === "cell" && sizes.push(event.cell.size) });
    return sizes;
  }

  it("runs only what is new or damaged, and drops the files of an earlier report alone", async () => {
    const output = join(scratch, "edited");
    expect(await sizesRun({ sizes: [4, 8] }, output)).toEqual([8, 4]);
    expect(await sizesRun({ sizes: [4, 6, 8] }, output)).toEqual([6]);
    writeFileSync(join(output, "cells", `${await idsOf({ sizes: [4] })}.json`), '{"formatVers');
    writeFileSync(join(output, "figures", "mine.svg"), "");
    expect(await sizesRun({ sizes: [4] }, output)).toEqual([4]);
    expect(readdirSync(join(output, "figures")).sort()).toEqual([
      "labels.svg",
      "mine.svg",
      "oov.svg",
      "scores.svg",
    ]);
  });

  it("keeps a failure's cause, and runs the other cells", async () => {
    const untagged = file(
      "untagged.conllu",
      withWords(examples("dev"), () => ({ upos: "_" }))
        .map(formatSentence)
        .join(""),
    );
    const { cells, report } = await run({
      sources: { untagged, a: DEV },
      preprocessors: { delex: { delex: true } },
    });
    expect(cells).toMatchObject([
      { status: "failed", reason: expect.stringContaining('"delex" needs UPOS') },
      { status: "done" },
    ]);
    expect(readFileSync(report, "utf8")).toContain("needs UPOS");
  });

  it("is not made by a dry run", async () => {
    const { cells } = await run({ sizes: [4, 8], seeds: 3 }, join(scratch, "dry"), { dryRun: true });
    expect([cells.length, existsSync(join(scratch, "dry"))]).toEqual([6, false]);
  });

  it("of format 1 gives the results that it gave when it was made", async () => {
    const [fixture, output] = [new URL("fixtures/v1/", import.meta.url), join(scratch, "v1")];
    cpSync(fixture, output, { recursive: true, filter: (path) => !path.endsWith(".csv") });
    await writeReport(output);
    for (const name of ["results.csv", "tables/significance.csv"])
      expect(readFileSync(join(output, name), "utf8")).toBe(readFileSync(new URL(name, fixture), "utf8"));
  });

  it("of another build is not reused, and its report says whose it is", async () => {
    const output = join(scratch, "older");
    cpSync(new URL("fixtures/v1/", import.meta.url), output, {
      recursive: true,
      filter: (path) => !path.endsWith(".csv"),
    });
    const page = async () => readFileSync((await writeReport(output)).report, "utf8");
    expect(await page()).toContain("not those of the build that wrote this page");
    const warnings = [];
    await run({ sizes: [4] }, output, { onWarning: (message) => warnings.push(message) });
    expect(warnings).toEqual([expect.stringContaining("another build of Stemma")]);
    expect(await page()).toContain("With this build");
  });

  it("of a later format is refused", async () => {
    file("plan.json", '{"formatVersion": 2}');
    await expect(run({}, scratch)).rejects.toThrow("from a newer Stemma");
  });
});
