/** Tells when a multilingual model is guessing. Over a text, its mean confidence follows its LAS. */
import type { Instance } from "../../shared/instance/instance.js";

/** Plain data, so that a worker can send it. */
export interface ConfidenceSum {
  words: number;
  sum: number;
}

const LEAST_MEAN = 0.55;
/** Of one word's confidence, with room for errors that come together. A short text must fall further below. */
const DEVIATION = 0.6;

export function sumConfidence(batch: readonly Instance[]): ConfidenceSum {
  const all = batch.flatMap(({ confidences = [] }) => confidences);
  return { words: all.length, sum: all.reduce((sum, confidence) => sum + confidence, 0) };
}

/** For one text. */
export class MeanConfidence {
  readonly total: ConfidenceSum = { words: 0, sum: 0 };
  /** Once the text so far is too unsure. It then stays. */
  warning: string | undefined;
  private readonly warn: ((message: string) => void) | undefined;

  constructor(warn?: (message: string) => void) {
    this.warn = warn;
  }

  add({ words, sum }: ConfidenceSum): void {
    const { total } = this;
    total.words += words;
    total.sum += sum;
    const mean = total.sum / total.words;
    if (this.warning || !(mean + DEVIATION / Math.sqrt(total.words) < LEAST_MEAN)) return;
    const finding = `the model is unsure of this text, with a mean confidence of ${Math.round(100 * mean)}%`;
    const advice = "correct 20 or more of its trees, and run `stemma train TREES --from multi -o MODEL`";
    this.warning = `${finding}, so expect many errors; ${advice}`;
    this.warn?.(this.warning);
  }
}
