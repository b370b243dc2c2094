import { expect, it } from "vitest";
import { collectSentences } from "../../../data/conll/sentence.js";
import { evaluate } from "../../../experiments/evaluation/evaluate.js";
import { examples, withWords } from "../../../testing/examples.js";
import { reparse } from "./reparsing.js";

const right = examples("train");
const wrong = withWords(right, ({ id }) => ({ head: id - 1, deprel: "wrong" }));
const projected = (sentences, isSure) =>
  sentences.map((sentence) => ({ sentence, isSure: sentence.words.map(() => isSure) }));
const times = (count, list) => Array(count).fill(list).flat();

it("learns from the sure arcs alone, even where most arcs are unsure and wrong", async () => {
  const trees = [...times(3, projected(right, true)), ...times(4, projected(wrong, false))];
  const reparsed = (await collectSentences(reparse(trees))).slice(-right.length);
  expect(reparsed.flatMap(({ words }) => words.map(({ deprel }) => deprel))).not.toContain("wrong");
  expect((await evaluate(right, reparsed)).metrics.LAS.f1).toBeGreaterThan(95);
});

it("leaves the trees as they are, if too few arcs are sure", async () => {
  const trees = [...projected(right.slice(0, 20), true), ...times(4, projected(wrong, false))];
  expect(await collectSentences(reparse(trees))).toEqual(trees.map(({ sentence }) => sentence));
});
