/** A model's confidence on the user's text, which stands in for its LAS where there are no trees. */
import { attributeOf } from "../../../data/conll/attributes.js";
import { collectSentences, type Sentence, withoutTrees } from "../../../data/conll/sentence.js";
import { interceptShift } from "../../../models/calibration/calibration.js";
import type { Model } from "../model/model.js";
import { sampleOf } from "./self-training.js";

const CONFIDENCE_SAMPLE_WORDS = 2000;
/** The mean confidence of fewer words than this says little about other text. */
const FEW_WORDS = 200;
/** Self-training added two to five points of LAS on the dev sets of five languages. */
const GAIN_OF_SELF_TRAINING = 0.05;

/** Returns how many words to keep from self-training: a twentieth of the text, or up to a fifth of a short one. */
export function wordsToHoldOut(words: number): number {
  return Math.min(CONFIDENCE_SAMPLE_WORDS, Math.max(words / 20, Math.min(FEW_WORDS, words / 5)));
}

const meanOf = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

async function confidencesOf(
  model: Model,
  sentences: readonly Sentence[],
  glosses: boolean,
): Promise<number[]> {
  const sample = sampleOf(sentences, (sentence) => sentence, CONFIDENCE_SAMPLE_WORDS);
  const bare = sample.map((sentence) => withoutTrees(sentence, true));
  const parsed = await collectSentences(model.parseAll(bare, { confidence: true, glosses }));
  return parsed.flatMap(({ words }) => words.map(({ misc }) => Number(attributeOf(misc, "Confidence"))));
}

/** Returns the model's mean confidence from the words alone, which tells how well it knows the language. */
export async function meanConfidence(model: Model, sentences: readonly Sentence[]): Promise<number> {
  return meanOf(await confidencesOf(model, sentences, false));
}

/**
 * Self-training makes a model surer of its errors too. This lowers the student's confidence until its mean, on
 * sentences that it did not learn from, is no further above the teacher's than self-training can justify.
 */
export async function withLimitedConfidence(
  student: Model,
  teacher: Model,
  heldOut: readonly Sentence[],
): Promise<Model> {
  if (heldOut.length === 0) return student;
  const own = await confidencesOf(student, heldOut, true);
  const most = meanOf(await confidencesOf(teacher, heldOut, true)) + GAIN_OF_SELF_TRAINING;
  if (meanOf(own) <= most) return student;
  const { info } = student.content;
  const [intercept, ...others] = info.confidence.coefficients;
  const confidence = { coefficients: [intercept + interceptShift(own, most), ...others] };
  return student.with({ ...student.content, info: { ...info, confidence } });
}
