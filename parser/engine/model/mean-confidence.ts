/** Warns when a multilingual model is guessing. Its mean confidence over a text correlates with its LAS. */
import { GLOSSES } from "../../shared/attributes/glosses.js";
import type { Instance } from "../../shared/instance/instance.js";

/** The sum of some words' confidences. It is plain data, so that a worker can send it. */
export interface ConfidenceSum {
  words: number;
  sum: number;
  /** The number of the words that have a gloss. */
  glossed: number;
}

/**
 * A text with a lower mean confidence gets a warning. The data that chose it is not recorded, and the test sets of ud-
 * tiny count as seen.
 */
const LEAST_MEAN = 0.55;
/**
 * The standard deviation of one word's confidence, enlarged since errors come together. With it, a short text must fall
 * further below `LEAST_MEAN`. The data that chose it is not recorded.
 */
const DEVIATION = 0.6;

export function sumConfidence(batch: readonly Instance[]): ConfidenceSum {
  const all = batch.flatMap(({ confidences = [] }) => confidences);
  const glosses = batch.flatMap((instance) => (instance.confidences && GLOSSES.of(instance)) ?? []);
  const sum = all.reduce((sum, confidence) => sum + confidence, 0);
  return { words: all.length, sum, glossed: glosses.filter(Boolean).length };
}

function adviceFor({ words, glossed }: ConfidenceSum): string {
  const trees = "correct 20 or more of its trees, and run `stemma train TREES --from multi -o MODEL`";
  if (2 * glossed >= words) return trees;
  return `give \`stemma bootstrap\` glossed text, a dictionary or a translation, or ${trees}`;
}

/** Tracks the mean confidence over one text. */
export class MeanConfidence {
  readonly total: ConfidenceSum = { words: 0, sum: 0, glossed: 0 };
  /** The warning, which is set once the text so far is too unsure, and is never cleared. */
  warning: string | undefined;
  private readonly warn: ((message: string) => void) | undefined;

  constructor(warn?: (message: string) => void) {
    this.warn = warn;
  }

  add({ words, sum, glossed }: ConfidenceSum): void {
    const { total } = this;
    total.words += words;
    total.sum += sum;
    total.glossed += glossed;
    const mean = total.sum / total.words;
    if (this.warning || !(mean + DEVIATION / Math.sqrt(total.words) < LEAST_MEAN)) return;
    const finding = `the model is unsure of this text, with a mean confidence of ${Math.round(100 * mean)}%`;
    this.warning = `${finding}, so expect many errors; ${adviceFor(total)}`;
    this.warn?.(this.warning);
  }
}
