import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { packagePath } from "../../data/files/package.js";
import { runExperiment } from "../../experiments/experiment.js";
import { scratchFolder } from "../../testing/command-line.js";
import { examplePath } from "../../testing/examples.js";
import { figuresOfCells } from "./recipes.js";
import { figuresOf, readResults, recordRun } from "./results.js";

const scratch = scratchFolder();
const fixture = packagePath("scripts/benchmark/fixtures/results-v1.json");

function bench(...args) {
  const main = packagePath("dist/scripts/benchmark/main.js");
  return spawnSync(process.execPath, [main, ...args], { encoding: "utf8" });
}

it("a results file of version 1 opens, and a suite's runs are joined", () => {
  expect(figuresOf(readResults(fixture), "conversion")).toEqual({
    train: { UAS: 1, LAS: 2 },
    old: { LAS: 3 },
  });
});

it("a suite's run replaces its own part of the results file, and no other", () => {
  const [data, file] = [join(scratch, "data"), join(scratch, "replaced.json")];
  const folder = join(data, "constituency/gum");
  mkdirSync(folder, { recursive: true });
  const gold = (label) =>
    `1\tBirds\t_\tNOUN\t_\t_\t2\t${label}\t_\t_\n2\tsing\t_\tVERB\t_\t_\t0\troot\t_\t_\n\n`;
  for (const [part, label] of Object.entries({ train: "nsubj", dev: "obj" })) {
    writeFileSync(join(folder, `${part}.ptb.gz`), gzipSync("(S (NP-SBJ (NNS Birds)) (VP (VBP sing)))"));
    writeFileSync(join(folder, `${part}.conllu.gz`), gzipSync(gold(label)));
  }
  copyFileSync(fixture, file);
  const { status, stderr } = bench("conversion", "--data", data, "--results", file);
  expect(status, stderr).toBe(0);
  const { suites } = readResults(file);
  expect(suites.conversion).toEqual([
    {
      commit: expect.stringMatching(/^([\da-f]{7,}|unknown)\+?$/),
      date: expect.not.stringMatching(/^2000/),
      machine: expect.stringContaining(process.versions.node),
      figures: { train: { UPOS: 100, UAS: 100, LAS: 100 }, dev: { UPOS: 100, UAS: 100, LAS: 50 } },
    },
  ]);
  expect(suites.delex).toEqual(readResults(fixture).suites.delex);
});

it("a figure that could not be measured is left out, and the others are rounded", async () => {
  const file = join(scratch, "new.json");
  const figures = { row: { LAS: 200 / 3, "Peak MB": Number.NaN } };
  await recordRun(file, "suite", { commit: "abcdef0", date: "2000-01-01", machine: "any", figures });
  expect(figuresOf(readResults(file), "suite")).toEqual({ row: { LAS: 66.67 } });
});

it("a results file of a later version is refused before any suite runs, and stays as it is", () => {
  const [file, content] = [join(scratch, "later.json"), '{ "formatVersion": 2, "suites": {} }'];
  writeFileSync(file, content);
  const { status, stderr } = bench("conversion", "--data", join(scratch, "missing"), "--results", file);
  expect([status, readFileSync(file, "utf8")]).toEqual([1, content]);
  expect(stderr).toMatch(/later\.json.*not a results file of version 1/);
});

it("a recipe's rows are named by what varies in it, and hold the mean over the seeds", async () => {
  const spec = {
    sources: { real: examplePath("dev") },
    tests: { test: examplePath("test") },
    sizes: [5, "all"],
    seeds: 2,
    parsers: { brief: { epochs: 1 } },
    preprocessors: { words: {}, delex: { delex: true } },
  };
  const { cells } = await runExperiment(spec, { output: join(scratch, "experiment"), threads: 1 });
  const figures = figuresOfCells(cells, ["LAS"]);
  expect(Object.keys(figures)).toEqual(["words · 5", "words", "delex · 5", "delex"]);
  const [first, second] = cells.filter(({ preprocessor, size }) => preprocessor === "delex" && size === 5);
  expect(figures["delex · 5"].LAS).toBeCloseTo((first.result.scores.LAS + second.result.scores.LAS) / 2);
});
