import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parseConll } from "../../data/conll/reader.js";
import { scratchFolder, stemma } from "../../testing/command-line.js";
import { examplePath } from "../../testing/examples.js";

const folder = scratchFolder();
function file(name, text = "") {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}
const lasOf = (gold, text) => JSON.parse(stemma(["eval", gold, "-", "--json"], text).stdout).metrics.LAS.f1;
const [english, swedish] = ["Eng", "Swe"].map((lang) =>
  file(lang, stemma(["synth", "--lang", lang, "-n", "200"]).stdout),
);

describe("stemma convert", () => {
  it("writes valid UD, and explains its rules", () => {
    const { stdout, stderr } = stemma(
      ["convert", "--explain"],
      "(S (NP-SBJ (NNS Birds)) (VP (VBP sing)) (. .))",
    );
    expect(stemma(["validate", "-"], stdout).status).toBe(0);
    expect(stderr).toMatch(/^subject +1 +0$/m);
  });
});

describe("stemma transform", () => {
  it("does not write over what it reads", () => {
    expect(stemma(["transform", "filter", english, "-o", english]).status).toBe(2);
  });

  it("rewrites and filters in a pipe", () => {
    const rules = file("dep.rules", "rule all { pattern { * -[obj]-> D } commands { D.deprel = dep } }");
    const rewritten = stemma(["transform", "rewrite", english, "--rules", rules]).stdout;
    const expected = parseConll(readFileSync(english, "utf8")).filter(({ words }) =>
      words.every(({ deprel }) => !/^(obj|dep)$/.test(deprel)),
    );
    expect(stemma(["transform", "filter", "--max-dep", "0"], rewritten).stderr).toBe(
      `kept ${expected.length} of 200 sentences\n`,
    );
  });
});

describe("stemma align and project", () => {
  it("give a translation valid trees that are mostly right, also through a Pharaoh file", {
    tags: ["slow"],
  }, () => {
    const links = file("links", stemma(["align", english, swedish]).stdout);
    for (const flags of [[], ["--alignments", links]]) {
      const { stdout } = stemma(["project", english, swedish, ...flags]);
      expect(stemma(["validate", "-"], stdout).status).toBe(0);
      expect(lasOf(swedish, stdout)).toBeGreaterThan(70);
    }
    expect(JSON.parse(stemma(["align", english, swedish, "--gold", links, "--json"]).stdout)).toMatchObject({
      pairs: 200,
      aer: 0,
    });
  });

  it("print precision, recall and AER against gold links", () => {
    const args = ["--alignments", file("given", "0-0 1-1\n"), "--gold", file("gold", "0-0 0-1 1-0 1-2\n")];
    expect(stemma(["align", ...args], "a b\tc d e\n").stdout).toMatch(
      /^Pairs +Precision +Recall +AER\n1 +50\.00 +25\.00 +66\.67\n$/,
    );
  });

  it("take plain text as already split when links are given, since these count its words", () => {
    const source = file("source.conllu", "1\ta\t_\tX\t_\t_\t0\troot\t_\t_\n");
    const args = [
      "project",
      source,
      file("target.txt", "t.ex. nu!\n"),
      "--alignments",
      file("given", "0-1\n"),
    ];
    expect(parseConll(stemma(args).stdout)[0].words.map(({ form }) => form)).toEqual(["t.ex.", "nu!"]);
  });

  it("name the first pair that lacks a side, and write nothing", () => {
    const { status, stdout, stderr } = stemma(["project", examplePath("train"), examplePath("dev")]);
    const pair = parseConll(readFileSync(examplePath("dev"), "utf8")).length + 1;
    expect([status, stdout, stderr]).toEqual([
      1,
      "",
      expect.stringMatching(`train.conllu:\\d+: pair ${pair} has no target`),
    ]);
  });

  it("drop even broken trees of the target, and warn if it has no tags", () => {
    const target = file("cycle.conllu", "1\ta\t_\t_\t_\t_\t2\tx\t_\t_\n2\tb\t_\t_\t_\t_\t1\tx\t_\t_\n");
    const { status, stderr } = stemma(
      ["project", "-", target, "--no-project-tags"],
      "1\ta\t_\tX\t_\t_\t0\troot\t_\t_\n",
    );
    expect([status, stderr]).toEqual([0, expect.stringContaining("the target has no UPOS")]);
  });

  it("split plain text, and annotate it with the user's models", { tags: ["slow"] }, () => {
    const [sourceModel, targetModel] = [english, swedish].map((trees) => {
      stemma(["train", trees, "--tagger", "--no-jackknife", "--epochs", "2", "-o", `${trees}.stemma`]);
      return `${trees}.stemma`;
    });
    const { stdout } = stemma(
      ["project", "--source-model", sourceModel, "--target-model", targetModel],
      "She doesn't sleep.\tHon sover inte.\n\n",
    );
    expect(parseConll(stdout).map(({ words }) => words.map(({ form }) => form))).toEqual([
      ["Hon", "sover", "inte", "."],
    ]);
    expect(stemma(["validate", "-"], stdout).status).toBe(0);
  });
});

describe("an experiment", () => {
  it("takes converted and projected trees as sources", { tags: ["slow"] }, () => {
    file("trees.ptb", "(S (NP-SBJ (NNS Birds)) (VP (VBP sing)))");
    const sources =
      "sources: { a: { convert: { files: trees.ptb } }, b: { project: { source: Eng, target: Swe, maxLength: 8 } } }";
    const spec = file("spec.yaml", `${sources}\ntests: { test: Swe }`);
    expect(stemma(["experiment", spec, "-o", join(folder, "results")]).status).toBe(0);
    const short = parseConll(readFileSync(swedish, "utf8")).filter(({ words }) => words.length <= 8);
    const { cells } = JSON.parse(readFileSync(join(folder, "results", "results.json"), "utf8"));
    expect(cells.map(({ trainingWords }) => trainingWords)).toEqual([
      2,
      short.flatMap(({ words }) => words).length,
    ]);
  });
});
