import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { scratchFolder, stemma } from "../../testing/command-line.js";
import { examplePath } from "../../testing/examples.js";
import { createSentence } from "../conll/sentence.js";
import { splitTreebank } from "./split.js";

/** Each document is a list of texts. A word's lemma is its document's number. */
const treebankOf = (documents) =>
  documents.flatMap((texts, document) =>
    texts.map((text, i) => ({
      ...createSentence(text.split(" ").map((form) => ({ form, lemma: String(document) }))),
      comments: i === 0 ? ["# newdoc"] : [],
    })),
  );
const documents = (count, size) =>
  Array.from({ length: count }, (_, d) => Array.from({ length: size }, (_, s) => `a b c ${d} , ${s}`));

async function split(texts, options = {}) {
  const warnings = [];
  return {
    parts: Object.values(
      await splitTreebank(treebankOf(texts), { ...options, onWarning: (text) => warnings.push(text) }),
    ),
    warnings,
  };
}
const isShared = (parts, keyOf) => {
  const keys = parts.flatMap((part) => [...new Set(part.map(keyOf))]);
  return new Set(keys).size < keys.length;
};
const documentOf = ({ words }) => words[0].lemma;
const textOf = ({ words }) => words.map(({ form }) => form.toLowerCase()).join(" ");

it("keeps documents whole and duplicates together, and loses nothing", async () => {
  const copies = fc.array(fc.tuple(fc.nat(39), fc.nat(39)), { maxLength: 12 });
  await fc.assert(
    fc.asyncProperty(copies, fc.nat(), async (copies, seed) => {
      const texts = documents(40, 3);
      for (const [from, to] of copies) texts[to].push(texts[from][0].toUpperCase());
      const { parts, warnings } = await split(texts, { seed });
      expect([isShared(parts, documentOf), isShared(parts, textOf), warnings]).toEqual([false, false, []]);
      expect(parts.flat()).toHaveLength(texts.flat().length);
      for (const part of parts.slice(1))
        expect(Math.abs(part.length - texts.flat().length / 10)).toBeLessThan(5);
    }),
  );
});

it("parts short duplicates, and says so, where they tie all documents together", async () => {
  const { parts, warnings } = await split(documents(20, 3).map((texts) => [...texts, "Thank you"]));
  expect([parts.map(({ length }) => length), isShared(parts, documentOf)]).toEqual([[64, 8, 8], false]);
  expect(warnings).toEqual([expect.stringContaining("under 5 words")]);
});

it.each([
  [1, []],
  [2, [expect.stringContaining("cut between sentences")]],
])("cuts %i documents between sentences", async (count, expected) => {
  const { parts, warnings } = await split(documents(count, 100 / count), { dev: 0, test: 2 });
  expect([parts.map(({ length }) => length), warnings]).toEqual([[98, 0, 2], expected]);
});

it("refuses what cannot be split", async () => {
  await expect(split([["a", "A", "b"]])).rejects.toThrow("too few different sentences");
  await expect(split(documents(9, 9), { dev: 50, test: 50 })).rejects.toThrow("nothing for training");
});

it("the command writes three files, and never over its input", () => {
  const folder = join(scratchFolder(), "new");
  expect(stemma(["split", examplePath("train"), "-o", folder]).status).toBe(0);
  const read = () => readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"));
  const sentencesOf = (text) => text.split(/(?<=\n\n)/).sort();
  expect(readdirSync(folder)).toEqual(["dev.conllu", "test.conllu", "train.conllu"]);
  expect(sentencesOf(read().join(""))).toEqual(sentencesOf(readFileSync(examplePath("train"), "utf8")));
  writeFileSync(join(folder, "test.conllu"), readFileSync(examplePath("train")));
  const before = read();
  expect(stemma(["split", join(folder, "test.conllu"), "-o", folder]).stderr).toContain("would overwrite");
  expect(read()).toEqual(before);
});
