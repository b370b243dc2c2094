import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { formatSentence } from "../../data/conll/writer.js";
import { sentenceOf } from "../../testing/arcs.js";
import { scratchFolder, stemma } from "../../testing/command-line.js";

const bundled = (split: string) =>
  fileURLToPath(new URL(`../../examples/treebank/${split}.conllu`, import.meta.url));

it("counts several files together", () => {
  const { stdout } = stemma(["stats", bundled("dev"), bundled("test")]);
  expect(stdout).toMatch(/^Words +328$/m);
  expect(stdout).toMatch(/^Non-projective sentences +2 +5\.00%$/m);
  expect(stdout).toMatch(/^root +40 +12\.20%$/m);
});

it("reads standard input, even if empty, and prints JSON", () => {
  expect(JSON.parse(stemma(["stats", "--json"]).stdout)).toMatchObject({ sentences: 0, labels: [] });
});

const folder = scratchFolder();
const treebank = (...texts) => texts.map((text) => formatSentence(sentenceOf(text))).join("");

it("gives non-projective arcs as a share of the words that have a head", () => {
  const { stdout } = stemma(["stats"], treebank("a/X/3/x b/X/0/root c/X/2/x d/X/2/x", "e f g h"));
  expect(stdout).toMatch(/^Non-projective arcs +1 +25\.00%$/m);
});

it("gives the cross-entropy of labels in both directions", () => {
  const other = join(folder, "other.conllu");
  writeFileSync(other, treebank("a/V/0/root b/N/1/obj c/N/1/obj d/N/1/obj"));
  const { stdout } = stemma(["stats", "--against", other], treebank("a/V/0/root b/N/1/obj c/N/1/nsubj"));
  // With a half added to each count, the other gives obj 7/8 and nsubj 1/8, and this one gives each 1/2.
  expect(stdout).toMatch(/^Cross-entropy of this under the other +1\.60 +1\.596$/m);
  expect(stdout).toMatch(/^Cross-entropy of the other under this +1\.00 +1\.000$/m);
});

it("gives how much function heads reduce the entropy of head words", () => {
  // The noun has one of two verbs as its head, or always the same preposition.
  const texts = ["sit", "lie"].map((verb) => `${verb}/VERB/0/root on/ADP/3/case mats/NOUN/1/obl`);
  const { stdout } = stemma(["stats", "--head-entropy"], treebank(...texts).repeat(3));
  expect(stdout).toMatch(/^obl +6 +1\.00 +0\.00 +1\.00$/m);
});
