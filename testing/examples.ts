/** The bundled treebank, and small helpers for tests that train on it. */
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseConll } from "../data/conll/reader.js";
import { copySentence, type Sentence, type Word } from "../data/conll/sentence.js";
import type { Model } from "../parser/engine/model/model.js";

type Part = "train" | "dev" | "test";

/** Options for a network that learns the examples in a second or two. */
export const SMALL_NETWORK = { parser: "neural", layers: 1, hidden: 48, epochs: 15 } as const;

export function examplePath(part: Part): string {
  return fileURLToPath(new URL(`../examples/treebank/${part}.conllu`, import.meta.url));
}

export function examples(part: Part): Sentence[] {
  return parseConll(readFileSync(examplePath(part), "utf8"));
}

/** Copies of the sentences, with some columns of each word replaced. */
export function withWords(sentences: Sentence[], change: (word: Word) => Partial<Word>): Sentence[] {
  return sentences.map((sentence) => ({
    ...copySentence(sentence),
    words: sentence.words.map((word) => ({ ...word, ...change(word) })),
  }));
}

export function unparsed(sentences: Sentence[]): Sentence[] {
  return withWords(sentences, () => ({ head: null, deprel: "_" }));
}

/** The percentage of words that get their gold head and whole label. The model never sees the gold tree. */
export function attachmentScore(model: Model, gold: Sentence[]): number {
  const parsed = unparsed(gold).flatMap((sentence) => model.parse(sentence).words);
  const right = gold
    .flatMap((sentence) => sentence.words)
    .filter(({ head, deprel }, i) => head === parsed[i].head && deprel === parsed[i].deprel);
  return (100 * right.length) / parsed.length;
}
