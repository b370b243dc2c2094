/** What is kept of a cell that has run. */
import { cpus, totalmem } from "node:os";
import { WORD_METRICS, type WordMetricName } from "../evaluation/metrics.js";
import type { WordScore } from "../evaluation/word-scores.js";

export const TREE_METRICS: WordMetricName[] = ["UAS", "LAS", "CLAS", "MLAS", "BLEX", "CNC"];
export const TAG_METRICS: WordMetricName[] = ["UPOS", "XPOS", "UFeats", "AllTags", "Lemmas"];

export type Scores = Partial<Record<WordMetricName, number>>;

export interface CellResult {
  trainingWords: number;
  /** F1, in percent. Tags and lemmas are scored only if they were predicted. */
  scores: Scores;
  /** The scores over the words that the sample lacks, if there are any. */
  oovScores: Scores;
  oovShare: number;
  crossingArcs: number;
  labels: [label: string, gold: number, las: number][];
  /** The data for significance tests: a hexadecimal digit of `WORD` bits for each word, and a space between sentences. */
  verdicts: string;
  warnings: string[];
  trainingSeconds: number;
  machine: string;
}

export const WORD = { hasArc: 1, arcIsRight: 2, tagIsRight: 4, isOov: 8 };

const [LAS, UPOS] = ["LAS", "UPOS"].map((name) => 1 << Object.keys(WORD_METRICS).indexOf(name));

export function encodeWordScore({ counted, right, isOov }: WordScore): string {
  const arc = (counted & LAS ? WORD.hasArc : 0) | (right & LAS ? WORD.arcIsRight : 0);
  return (arc | (right & UPOS ? WORD.tagIsRight : 0) | (isOov ? WORD.isOov : 0)).toString(16);
}

export function describeMachine(): string {
  const hardware = `${cpus()[0]?.model.trim() ?? "unknown processor"}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GB`;
  return `${hardware}, ${process.platform} ${process.arch}, Node ${process.versions.node}`;
}
