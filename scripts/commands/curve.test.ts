import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { beforeAll, expect, it, vi } from "vitest";
import { STEMMA, scratchFolder, stemma } from "../../testing/command-line.js";
import { examplePath } from "../../testing/examples.js";
import { resultsIn } from "../../testing/experiments.js";

const scratch = scratchFolder();
const [TRAIN, DEV, TEST] = ["train", "dev", "test"].map(examplePath);
const curve = (name, ...flags) => [
  "curve",
  TRAIN,
  "--test",
  TEST,
  "--sizes",
  "5,10,40",
  "--seeds",
  "2",
  "--compare",
  `small=${DEV}`,
  "--delex",
  "-o",
  join(scratch, name),
  ...flags,
];
let expected: ReturnType<typeof resultsIn>;

beforeAll(() => {
  stemma(curve("plain", "--threads", "1"));
  expected = resultsIn(join(scratch, "plain"));
});

it("prints a curve for each source, and has nothing to run the second time", () => {
  const { status, stdout, stderr } = stemma(curve("plain"));
  const [first, second] = expected.map(({ LAS }) => LAS);
  expect([status, stderr]).toEqual([0, expect.stringContaining("12 cells, 0 to run")]);
  expect(stderr).toMatch(/"small" gives only \d+ sentences/);
  expect(stdout).toMatch(new RegExp(`train.conllu +5 +[\\d.]+ +${((first + second) / 2).toFixed(2)} `));
  expect(readFileSync(join(scratch, "plain", "results.csv"), "utf8")).toMatch(
    /^source,parser,preprocessor,size,seed,test,fold,status,UAS,LAS,/,
  );
});

it("gives a spec that means the same cells", () => {
  const { spec } = JSON.parse(readFileSync(join(scratch, "plain", "results.json"), "utf8"));
  writeFileSync(join(scratch, "spec.yaml"), spec);
  const { stdout } = stemma([
    "experiment",
    join(scratch, "spec.yaml"),
    "--dry-run",
    "-o",
    join(scratch, "plain"),
  ]);
  expect(stdout.match(/^\w+(?= +done)/gm)).toEqual(expected.map(({ cell }) => cell));
});

it("plans the cells of a spec with the same conditions and options", () => {
  const cellsOf = (args) =>
    stemma([...args, "--dry-run", "-o", join(scratch, "dry")]).stdout.match(/^[\da-f]{20}/gm);
  const spec = {
    ...{ sources: { a: TRAIN }, tests: { t: TEST }, sizes: [5], seeds: [3, 4], dev: DEV },
    ...{ punctuation: false, subtypes: true, parsers: { p: { tagger: true, jackknife: false } } },
  };
  writeFileSync(join(scratch, "flags.json"), JSON.stringify(spec));
  const flags = "--sizes 5 --seeds 2 --seed 3 --no-punct --subtypes --tagger --no-jackknife".split(" ");
  const cells = cellsOf(["curve", TRAIN, "--test", TEST, "--dev", DEV, ...flags]);
  expect(cells).toHaveLength(2);
  expect(cells).toEqual(cellsOf(["experiment", join(scratch, "flags.json")]));
});

it("resumes after a kill, on threads, to the same results", { tags: ["slow"] }, async () => {
  const child = spawn(process.execPath, [STEMMA, ...curve("killed", "--threads", "2")]);
  const results = () =>
    readdirSync(join(scratch, "killed", "cells")).filter((name) => name.endsWith(".json"));
  await vi.waitFor(() => expect(results()).not.toEqual([]), { timeout: 120_000, interval: 5 });
  child.kill("SIGKILL");
  await once(child, "exit");
  const left = 12 - results().length;
  expect(stemma(curve("killed", "--threads", "2")).stderr).toContain(`12 cells, ${left} to run`);
  expect(resultsIn(join(scratch, "killed"))).toEqual(expected);
});

it("survives two runs on one folder", { tags: ["slow"] }, async () => {
  await Promise.all(
    [1, 2].map(() => promisify(execFile)(process.execPath, [STEMMA, ...curve("shared", "--threads", "1")])),
  );
  expect(resultsIn(join(scratch, "shared"))).toEqual(expected);
  expect(readdirSync(join(scratch, "shared"), { recursive: true }).sort()).toEqual(
    readdirSync(join(scratch, "plain"), { recursive: true }).sort(),
  );
});

it("takes its treebank from a pipe, and ends its usual sizes with all of it", () => {
  const { stdout } = stemma(["curve", "--test", TEST, "--seeds", "1", "--dry-run"], readFileSync(TRAIN));
  const sentences = readFileSync(TRAIN, "utf8").match(/^# sent_id/gm).length;
  expect(stdout.match(/(?<=none +)\d+/g).map(Number)).toEqual([
    ...[50, 100, 200].filter((size) => size < sentences),
    sentences,
  ]);
});

it("exits with 1 if a cell fails, and so does report", () => {
  const { status, stderr } = stemma(curve("failing", "--hide", "upos", "--threads", "1"));
  expect([status, stderr]).toEqual([1, expect.stringContaining("12 of 12 cells failed")]);
  expect(stemma(["report", join(scratch, "failing")]).status).toBe(1);
});

it.each([
  [["--sizes", "10,x"], 2, "whole number"],
  [["--compare", "nameless"], 2, "a name and a file"],
  [["--parser", "graph", "--beam", "2"], 2, "--beam is for the transition parser"],
  [["--detach"], 2, "--detach needs --executor slurm"],
  [["--dev", "none.conllu"], 1, "there is no file"],
  [["-o", TEST], 1, "this is a file; name a folder"],
])("refuses %j", (flags, status, message) => {
  expect(stemma(curve("refused", ...flags))).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
});
