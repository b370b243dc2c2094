import { join } from "node:path";
import { expect, it } from "vitest";
import { createSentence, createToken } from "../../../data/conll/sentence.js";
import { Random } from "../../../data/random/random.js";
import { openWeights, readTokenizer } from "../../../models/encoder/files.js";
import { findEncoder } from "../../../models/encoder/sources.js";
import { rowOf } from "../../../models/kernels/rows.js";
import { scratchFolder } from "../../../testing/command-line.js";
import { writeTinyEncoder } from "../../../testing/tiny-encoder.js";
import { sometimesRecased } from "./letter-case.js";
import { encoderWordVectors } from "./word-vectors.js";

const folder = scratchFolder();
const sentenceOf = (text) => createSentence(text.split(" ").map((form) => ({ form, lemma: form })));

it("word vectors lie as far apart as the means of their pieces' embeddings", async () => {
  const files = await findEncoder(writeTinyEncoder(join(folder, "encoder")), {});
  const { words, matrix } = await encoderWordVectors(files, [
    sentenceOf("Zyx zyx Qua Qua Qua Qua Qua Qua qua 12 34"),
  ]);
  // One spelling stands for a word's other cases and digits.
  expect(["zyx", "Zyx", "Qua", "qua", "12", "34"].filter((word) => words.includes(word))).toEqual([
    "zyx",
    "Qua",
    "12",
  ]);
  const [tokenizer, weights] = [readTokenizer(files), openWeights(files)];
  const table = weights.names().find((name) => name.endsWith("word_embeddings.weight"));
  function meanOf(word) {
    const rows = tokenizer.piecesOf(word).map((piece) => weights.read(table, weights.shapeOf(table), piece));
    return rows[0].map((_, i) => rows.reduce((sum, row) => sum + row[i], 0) / rows.length);
  }
  const distance = (a, b) => Math.hypot(...a.map((value, i) => value - b[i]));
  // The tiny encoder is narrower than the vectors may be, so they lose nothing.
  for (const other of [1, 2, 3])
    expect(distance(rowOf(matrix, 0), rowOf(matrix, other))).toBeCloseTo(
      distance(meanOf(words[0]), meanOf(words[other])),
      3,
    );
  weights.close();
});

it("a few sentences change their case, with their multiword tokens, and keep their lemmas", () => {
  const sentence = {
    ...sentenceOf("Ann does n't sing"),
    multiwordTokens: [createToken(2, 3, "doesn't", "_")],
  };
  const random = new Random(1);
  const copies = Array.from({ length: 1000 }, () => sometimesRecased(sentence, random));
  const spelt = ({ words, multiwordTokens }) =>
    [...words, ...multiwordTokens].map(({ form }) => form).join(" ");
  expect(new Set(copies.map(spelt))).toEqual(
    new Set([
      "Ann does n't sing doesn't",
      "ann does n't sing doesn't",
      "Ann Does n't Sing Doesn't",
      "ANN DOES N'T SING DOESN'T",
    ]),
  );
  expect(copies.filter((copy) => copy === sentence).length / 1000).toBeCloseTo(0.93, 1);
  expect(new Set(copies.map(({ words }) => words[0].lemma))).toEqual(new Set(["Ann"]));
});
