/** The word metrics of the CoNLL 2018 shared task, and CNC: which words each one counts, and when a word is right. */
import { BLANK, type Word } from "../../data/conll/sentence.js";
import type { Node } from "./passage.js";
import { isContentWord, isFunctionWord, isNonFunctional, universalFeatures } from "./word-classes.js";

/** A word's label as it is compared: whole, or without its subtype. */
export type LabelOf = (word: Word) => string;

/** What a gold word and its partner agree on. */
export interface Agreement {
  upos: boolean;
  xpos: boolean;
  features: boolean;
  lemma: boolean;
  head: boolean;
  label: boolean;
  /** Whether the same function words depend on both words, with the same labels, tags and features. */
  functionWords: boolean;
}

export interface WordMetric {
  /** Whether the metric counts all words, or only those whose gold head is known. */
  over: "words" | "arcs";
  /** A further condition on the words that are counted. */
  only?: (word: Word) => boolean;
  isRight(same: Agreement): boolean;
}

export const WORD_METRICS = {
  Words: { over: "words", isRight: () => true },
  UPOS: { over: "words", isRight: (same) => same.upos },
  XPOS: { over: "words", isRight: (same) => same.xpos },
  UFeats: { over: "words", isRight: (same) => same.features },
  AllTags: { over: "words", isRight: (same) => same.upos && same.xpos && same.features },
  Lemmas: { over: "words", isRight: (same) => same.lemma },
  UAS: { over: "arcs", isRight: (same) => same.head },
  LAS: { over: "arcs", isRight: (same) => same.head && same.label },
  CLAS: { over: "arcs", only: isContentWord, isRight: (same) => same.head && same.label },
  MLAS: {
    over: "arcs",
    only: isContentWord,
    isRight: (same) => same.head && same.label && same.upos && same.features && same.functionWords,
  },
  BLEX: { over: "arcs", only: isContentWord, isRight: (same) => same.head && same.label && same.lemma },
  CNC: { over: "arcs", only: isNonFunctional, isRight: (same) => same.head && same.label },
} satisfies Record<string, WordMetric>;

export type WordMetricName = keyof typeof WORD_METRICS;
export type MetricName = "Tokens" | "Sentences" | WordMetricName;

function isSameText(a: string, b: string): boolean {
  return a === b || a.normalize() === b.normalize();
}

function haveSameFeatures(gold: Word, system: Word): boolean {
  return gold.feats === system.feats || universalFeatures(gold) === universalFeatures(system);
}

function haveSameHead(gold: Node, system: Node): boolean {
  return gold.governor
    ? gold.governor === system.governor?.partner
    : gold.word.head === 0 && system.word.head === 0;
}

function haveSameFunctionWords(gold: Node, system: Node, labelOf: LabelOf): boolean {
  if (gold.dependents.length === 0 && system.dependents.length === 0) return true;
  const expected = gold.dependents.filter(({ word }) => isFunctionWord(word));
  // Where gold does not know a word's head, the system cannot have put it in the wrong place.
  const found = system.dependents.filter(
    ({ word, partner }) => isFunctionWord(word) && partner?.word.head !== null,
  );
  return (
    expected.length === found.length &&
    expected.every(
      ({ word, partner }, index) =>
        partner === found[index] &&
        labelOf(word) === labelOf(partner.word) &&
        isSameText(word.upos, partner.word.upos) &&
        haveSameFeatures(word, partner.word),
    )
  );
}

export function compareWords(gold: Node, system: Node, labelOf: LabelOf): Agreement {
  return {
    upos: isSameText(gold.word.upos, system.word.upos),
    xpos: isSameText(gold.word.xpos, system.word.xpos),
    features: haveSameFeatures(gold.word, system.word),
    lemma: gold.word.lemma === BLANK || isSameText(gold.word.lemma, system.word.lemma),
    head: haveSameHead(gold, system),
    label: labelOf(gold.word) === labelOf(system.word),
    functionWords: haveSameFunctionWords(gold, system, labelOf),
  };
}
