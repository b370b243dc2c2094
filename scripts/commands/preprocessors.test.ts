import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { scratchFolder, stemma } from "../../testing/command-line.js";
import { examplePath } from "../../testing/examples.js";
import { asText, plainText } from "../../testing/plain-text.js";

const folder = scratchFolder();
const at = (name) => join(folder, name);
const [train, test] = [examplePath("train"), examplePath("test")];
const gold = readFileSync(test, "utf8");

describe("as filters", () => {
  it.each([
    ["delex", ["--strip-subtypes"]],
    ["oov", ["--train", train, "--oov-suffix"]],
  ])("%s changes the words, stays valid, and restore brings them back", (name, flags) => {
    const { stdout } = stemma(["transform", name, test, ...flags]);
    expect(stdout).not.toContain("coin");
    expect(stemma(["validate"], stdout).status).toBe(0);
    const restored = stemma(["transform", "restore", "--original", test], stdout).stdout;
    expect(restored).toBe(name === "oov" ? gold : gold.replace(/(\t\d+\t[a-z]+):[a-z]+/g, "$1"));
  });

  it("restore refuses another file's trees", () => {
    expect(stemma(["transform", "restore", "--original", train, test])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("and the original has"),
    });
  });

  it("function-head takes a list of targets, and content-head needs none", () => {
    writeFileSync(at("targets"), "DET det\n");
    const { stdout } = stemma(["transform", "function-head", "--targets", at("targets"), test]);
    expect(stdout).toContain("nsubj↓");
    expect(stemma(["transform", "content-head"], stdout).stdout).toBe(gold);
  });

  it("a flag of another transform is refused", () => {
    expect(stemma(["transform", "delex", "--unmarked", test])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--unmarked is for function-head"),
    });
  });
});

describe("inside a model", () => {
  const flags = ["--tagger", "--function-head", "--clusters", at("clusters"), "--epochs", "2"];
  beforeAll(() => {
    writeFileSync(at("text"), asText(plainText(500)).replaceAll("gnu", "coin"));
    stemma(["clusters", at("text"), "--clusters", "4", "-o", at("clusters")]);
    stemma(["thesaurus", at("text"), "-o", at("thesaurus.gz")]);
    stemma(["train", train, ...flags, "-o", at("model")]);
  });

  it("taggers train to the same bytes on threads", { tags: ["slow"] }, () => {
    stemma(["train", train, ...flags, "--threads", "2", "-o", at("threaded")]);
    expect(readFileSync(at("threaded")).equals(readFileSync(at("model")))).toBe(true);
  });

  it("info names each part", () => {
    expect(stemma(["info", at("model")]).stdout).toMatch(
      /Tagger +LEMMA, UPOS, FEATS.*\n +epochs 10.*\nClusters +20 words in 4 clusters\nFunction heads +marked/,
    );
  });

  it("parsing with replacement gives the same bytes on threads", () => {
    const args = ["parse", "-m", at("model"), "--tag", "--oov-thesaurus", at("thesaurus.gz"), "--oov-note"];
    const { stdout } = stemma(args, gold.repeat(100));
    expect(stdout).toMatch(/\tcoin\tcoin\tNOUN\t.*\tReplacedBy=(cat|dog|fox|owl|hen)\n/);
    expect(stemma([...args, "--threads", "2"], gold.repeat(100)).stdout).toBe(stdout);
  });

  it("eval scores the unknown words, and tests the difference", () => {
    const parsed = stemma(["parse", "-m", at("model"), "--tag", test]).stdout;
    const args = ["eval", test, "-", "--train", train, "--against", test];
    expect(stemma(args, parsed).stdout).toMatch(
      /OOV words +Precision.*The training data lacks.*\nLAS +[\d.]+ +100.00 +-[\d.]+# /s,
    );
    const { metrics, oov, against } = JSON.parse(stemma([...args, "--json"], parsed).stdout);
    expect([against.metrics.LAS.system, against.oov.LAS.system]).toEqual([
      metrics.LAS.recall,
      oov.LAS.recall,
    ]);
  });

  it("--tag needs a tagger", () => {
    stemma(["train", test, "--epochs", "1", "-o", at("plain")]);
    expect(stemma(["parse", "-m", at("plain"), "--tag", test])).toMatchObject({
      status: 2,
      stdout: "",
      stderr: "error: the model has no tagger; train one with --tagger\n",
    });
  });
});
