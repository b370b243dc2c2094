import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { formatSentence } from "../../data/conll/writer.js";
import { sentenceOf } from "../../testing/arcs.js";
import { scratchFolder, stemma } from "../../testing/command-line.js";

const GOLD = fileURLToPath(new URL("../../examples/treebank/test.conllu", import.meta.url));
const folder = scratchFolder();
const goldText = readFileSync(GOLD, "utf8");
const oneWrongLabel = goldText.replace("\tamod\t", "\tcompound\t");

it("prints the scores, their conditions and the tables asked for", () => {
  const { status, stdout } = stemma(["eval", GOLD, "-", "--confusions"], oneWrongLabel);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^LAS +99\.40 +99\.40 +99\.40 +99\.40$/m);
  expect(stdout).toContain("Punctuation is counted; label subtypes are ignored.");
  expect(stdout).toMatch(/^amod +compound +1 +1$/m);
  expect(stdout).not.toContain("Arc length");
});

it("puts each figure under its own heading", () => {
  const file = (name, text) => {
    writeFileSync(join(folder, name), formatSentence(sentenceOf(text)));
    return join(folder, name);
  };
  const gold = file("gold", "a/X/2/det b/X/3/nsubj c/X/0/root de/X/3/obj");
  // One label is wrong, and one word is cut in two.
  const system = file("system", "a/X/2/det b/X/3/det c/X/0/root d/X/3/det e/X/3/det");
  const { stdout } = stemma(["eval", gold, system, "--labels", "--against", gold]);
  const lines = stdout.split("\n").map((line) => line.replace(/ +/g, " "));
  expect(lines).toEqual(
    expect.arrayContaining([
      "Metric Precision Recall F1 Aligned",
      "LAS 40.00 50.00 44.44 66.67",
      "Label Gold System LAS P LAS R LAS F1 UAS P UAS R UAS F1",
      "det 1 4 25.00 100.00 40.00 50.00 100.00 66.67",
      "All words System Other Difference 95% interval McNemar p",
      "LAS 50.00 100.00 -50.00 -50.00 to -50.00 0.5000",
    ]),
  );
});

it("prints JSON in percent", () => {
  const { stdout } = stemma(
    ["eval", GOLD, "-", "--json", "--no-punct", "--subtypes", "--labels"],
    oneWrongLabel,
  );
  const result = JSON.parse(stdout);
  expect(Object.keys(result)).toEqual(["metrics", "conditions", "labels"]);
  expect(result.metrics.LAS).toMatchObject({ correct: 144, gold: 145, f1: expect.closeTo(99.31) });
  expect(result.conditions).toMatchObject({ punctuation: false, subtypes: true, punctuationLeftOut: 21 });
});

it("scores a UTF-8 parse against gold in a legacy encoding", () => {
  const text = goldText.replaceAll("boy", "garçon");
  const gold = join(folder, "latin1.conllu");
  writeFileSync(gold, text, "latin1");
  const { stdout } = stemma(["eval", gold, "-", "--encoding", "latin1", "--system-encoding", "utf-8"], text);
  expect(stdout).toMatch(/^LAS +100\.00/m);
});

it("exits with 1 when the texts differ", () => {
  const { status, stdout, stderr } = stemma(["eval", GOLD, "-"], goldText.replace("\tboy\t", "\tgirl\t"));
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toContain("standard input:5: The little >>girl<< found");
});

it("exits with 2 when both files are standard input", () => {
  expect(stemma(["eval", "-", "-"]).status).toBe(2);
});
