import { describe, expect, it } from "vitest";
import { collectSentences, createSentence } from "../../data/conll/sentence.js";
import { formatSentence } from "../../data/conll/writer.js";
import { readTreebank } from "../../data/files/treebank.js";
import { Random } from "../../data/random/random.js";
import { treeOf } from "../../data/tree/tree.js";
import { foundErrors, plantErrors } from "../../scripts/benchmark/planted-errors.js";
import { stemma } from "../../testing/command-line.js";
import { examples, withWords } from "../../testing/examples.js";
import { hasRealData, realData } from "../../testing/real-data.js";
import { check } from "./check.js";
import { mended } from "./suspect.js";

const gold = examples("train");
const tree = (text) =>
  createSentence(
    text
      .split(", ")
      .map((word) => word.split(" "))
      .map(([form, upos, head, deprel]) => ({ form, upos, head: Number(head), deprel })),
  );
const CLAUSE =
  "The DET 2 det, zebra NOUN 3 nsubj, chased VERB 0 root, the DET 5 det, yak NOUN 3 obj, . PUNCT 3 punct";

it("ranks planted mistakes first, and each mend leaves a tree", async () => {
  expect((await foundErrors(gold, 1))["Found, %"]).toBeGreaterThan(80);
  const { sentences } = plantErrors(gold, new Random(2));
  for (const { sentence, word, mend } of await check(sentences)) {
    expect(mend).not.toEqual({});
    treeOf(mended(sentences[sentence - 1], word, mend));
  }
});

it("blames a broken rule on the word that is wrong, and mends it", async () => {
  const [first] = await check([...gold, tree(CLAUSE.replace("3 obj", "3 nsubj"))]);
  expect(first).toMatchObject({ sentence: gold.length + 1, word: 5, kind: "rule", mend: { deprel: "obj" } });
  expect(first.reason).toContain("one subject");
});

it("finds the same words with another tag", async () => {
  const suspects = await check([
    ...gold,
    tree(CLAUSE),
    tree(CLAUSE),
    tree(CLAUSE.replace("yak NOUN", "yak PROPN")),
  ]);
  expect(suspects.find(({ form }) => form === "yak")).toMatchObject({
    sentence: gold.length + 3,
    kind: "variation",
    reason: 'in "the yak .", "yak" is NOUN twice elsewhere, and as it is here once',
    mend: { upos: "NOUN" },
  });
});

it("does not hold another scheme to UD's rules", async () => {
  const other = withWords(gold, ({ deprel }) => ({
    deprel: { obj: "nsubj", det: "spec" }[deprel] ?? deprel,
  }));
  expect((await check(other)).filter(({ reason }) => reason.includes("one subject"))).toEqual([]);
});

it("takes one sentence, and partial trees, but not a text without trees", async () => {
  const partial = withWords([tree(CLAUSE)], ({ id }) => (id === 2 ? { head: null, deprel: "_" } : {}));
  expect((await check(partial)).length).toBeLessThan(2);
  await expect(check([createSentence([{ form: "a" }])])).rejects.toThrow("no trees to check");
});

it("the command prints a line of JSON for each suspect, or a few with their context", () => {
  const input = [...gold, tree(CLAUSE.replace("5 det", "3 det"))].map(formatSentence).join("");
  const suspects = stemma(["check", "--json"], input).stdout.trimEnd().split("\n").map(JSON.parse);
  expect(suspects[0]).toMatchObject({ sentence: gold.length + 1, word: 4, mend: { head: 5 } });
  expect(input.split("\n")[suspects[0].line - 1]).toMatch(/^4\tthe\t/);
  expect(suspects.length).toBeGreaterThan(input.match(/^\d+\t/gm).length / 20);
  expect(stemma(["check", "--limit", "1"], input).stdout).toMatch(
    /word 4: \d+%\n {2}The zebra chased \[the\] yak .\n.*\n {2}mend: attach it to word 5, "yak"\n\n$/,
  );
});

describe.skipIf(!hasRealData)("on real data", () => {
  it("finds most planted mistakes in Hungarian", async () => {
    const trees = await collectSentences(readTreebank(realData("ud/hu_szeged/dev.conllu.gz")));
    expect((await foundErrors(trees, 1))["Found, %"]).toBeGreaterThan(80);
  });
});
