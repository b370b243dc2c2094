/** What a treebank holds, counted in one pass. */
import { BLANK, type Sentence, type Sentences } from "../conll/sentence.js";
import { InputError } from "../errors/errors.js";
import { headsOf } from "../tree/heads.js";
import { nonProjectiveArcs } from "../tree/projectivity.js";
import {
  type Entropy,
  HeadTagCounter,
  type LabelCounts,
  labelCrossEntropy,
  labelEntropy,
} from "./label-entropy.js";

const COLUMNS = ["form", "lemma", "upos", "xpos", "feats", "head", "deprel", "deps", "misc"] as const;

export interface Frequency {
  name: string;
  count: number;
}

/** The result of `treebankStatistics`. */
export interface TreebankStatistics {
  sentences: number;
  /** The number of surface tokens. A multiword token counts as one. */
  tokens: number;
  /** The number of syntactic words, which excludes multiword tokens and empty nodes. */
  words: number;
  multiwordTokens: number;
  emptyNodes: number;
  /** The length of the longest sentence, in words. */
  longestSentence: number;
  wordsWithoutHead: number;
  sentencesWithSeveralRoots: number;
  nonProjectiveArcs: number;
  nonProjectiveSentences: number;
  /** How many words have something other than `_` in each column. */
  filledColumns: Record<(typeof COLUMNS)[number], number>;
  /** The labels with their subtypes, the most frequent first. */
  labels: Frequency[];
  /** The UPOS tags, the most frequent first. */
  upos: Frequency[];
  /** The entropy of a label, given its head's UPOS. */
  labelEntropy: Entropy;
  /** The other treebank's entropy, and the cross-entropy of each treebank's labels under the other's distributions. */
  against?: { labelEntropy: Entropy; thisUnderOther: Entropy; otherUnderThis: Entropy };
}

class Counter {
  private readonly counts = new Map<string, number>();

  add(name: string): void {
    if (name !== BLANK) this.counts.set(name, (this.counts.get(name) ?? 0) + 1);
  }

  commonestFirst(): Frequency[] {
    return [...this.counts]
      .map(([name, count]) => ({ name, count }))
      .sort((a, b) => b.count - a.count || (a.name < b.name ? -1 : 1));
  }
}

type Totals = Omit<TreebankStatistics, "labels" | "upos" | "labelEntropy" | "against">;

function addSentence(totals: Totals, sentence: Sentence): void {
  const { words, multiwordTokens, emptyNodes } = sentence;
  totals.sentences++;
  totals.tokens += multiwordTokens.reduce((tokens, { first, last }) => tokens - (last - first), words.length);
  totals.words += words.length;
  totals.multiwordTokens += multiwordTokens.length;
  totals.emptyNodes += emptyNodes.length;
  totals.longestSentence = Math.max(totals.longestSentence, words.length);
  totals.wordsWithoutHead += words.filter(({ head }) => head === null).length;
  if (words.filter(({ head }) => head === 0).length > 1) totals.sentencesWithSeveralRoots++;
  const nonProjective = nonProjectiveArcs(headsOf(sentence)).length;
  totals.nonProjectiveArcs += nonProjective;
  if (nonProjective > 0) totals.nonProjectiveSentences++;
  for (const column of COLUMNS) {
    totals.filledColumns[column] += words.filter((word) => (word[column] ?? BLANK) !== BLANK).length;
  }
}

async function compareLabels(own: LabelCounts, against: Sentences): Promise<TreebankStatistics["against"]> {
  const counter = new HeadTagCounter();
  for await (const sentence of against) counter.add(sentence);
  const other = counter.toCounts();
  if (own.length === 0 || other.length === 0)
    throw new InputError("cross-entropy needs labelled arcs in both treebanks");
  return {
    labelEntropy: labelEntropy(other),
    thisUnderOther: labelCrossEntropy(own, other),
    otherUnderThis: labelCrossEntropy(other, own),
  };
}

/** Counts a treebank's words, tags, labels and crossing arcs. */
export async function treebankStatistics(
  sentences: Sentences,
  { against }: { against?: Sentences } = {},
): Promise<TreebankStatistics> {
  const totals: Totals = {
    sentences: 0,
    tokens: 0,
    words: 0,
    multiwordTokens: 0,
    emptyNodes: 0,
    longestSentence: 0,
    wordsWithoutHead: 0,
    sentencesWithSeveralRoots: 0,
    nonProjectiveArcs: 0,
    nonProjectiveSentences: 0,
    filledColumns: { form: 0, lemma: 0, upos: 0, xpos: 0, feats: 0, head: 0, deprel: 0, deps: 0, misc: 0 },
  };
  const labels = new Counter();
  const upos = new Counter();
  const arcs = new HeadTagCounter();
  for await (const sentence of sentences) {
    addSentence(totals, sentence);
    arcs.add(sentence);
    for (const word of sentence.words) {
      labels.add(word.deprel);
      upos.add(word.upos);
    }
  }
  return {
    ...totals,
    labels: labels.commonestFirst(),
    upos: upos.commonestFirst(),
    labelEntropy: labelEntropy(arcs.toCounts()),
    ...(against && { against: await compareLabels(arcs.toCounts(), against) }),
  };
}
