/** What the suites of `multi` share. They run in this process, so that each sentence is encoded once. */
import { attributeOf } from "../../data/conll/attributes.js";
import { BLANK, collectSentences, type Sentence, type Word } from "../../data/conll/sentence.js";
import { Random } from "../../data/random/random.js";
import { mean } from "../../experiments/analysis/estimate.js";
import { evaluate } from "../../experiments/evaluation/evaluate.js";
import type { Model } from "../../parser/engine/model/model.js";
import { loadModel } from "../../parser/engine/model/storage.js";
import { f1Scores } from "./accuracy.js";
import type { Benchmark } from "./benchmark.js";
import type { Row } from "./results.js";

const SAMPLE_SEEDS = [1, 2, 3];

export const vectorCacheOf = (bench: Benchmark): string => bench.path("vectors");

export function openMulti(bench: Benchmark): Promise<Model> {
  return loadModel("multi", { vectorCache: vectorCacheOf(bench) });
}

export function meanRow(rows: readonly Row[]): Row {
  return Object.fromEntries(
    Object.keys(rows[0]).map((column) => [column, mean(rows.map((row) => row[column]))]),
  );
}

export function mapWords(sentences: readonly Sentence[], change: (word: Word) => Partial<Word>): Sentence[] {
  return sentences.map((sentence) => ({
    ...sentence,
    words: sentence.words.map((word) => ({ ...word, ...change(word) })),
  }));
}

/** Returns three random samples of the trees. A smaller sample is part of the larger one with the same seed. */
export function samplesOf(trees: readonly Sentence[], size: number): Sentence[][] {
  return SAMPLE_SEEDS.map((seed) =>
    Array.from(new Random(seed).permutation(trees.length).slice(0, size), (i) => trees[i]),
  );
}

/** The model sees the gold words, and of their annotation only the column `given`. Glosses are in MISC. */
export async function scoresFromWords(model: Model, gold: Sentence[], given?: "upos" | "misc"): Promise<Row> {
  const blanks = { lemma: BLANK, upos: BLANK, xpos: BLANK, feats: BLANK, misc: BLANK };
  const input = mapWords(gold, (word) => ({ ...blanks, ...(given && { [given]: word[given] }) }));
  const parsed = await collectSentences(model.parseAll(input, { confidence: true }));
  const confidences = parsed.flatMap(({ words }) =>
    words.map(({ misc }) => Number(attributeOf(misc, "Confidence"))),
  );
  return {
    ...f1Scores(await evaluate(gold, parsed), ["UPOS", "UFeats", "Lemmas", "LAS"]),
    Confidence: 100 * mean(confidences),
  };
}
