/** A thread that parses the long sentences of one request worker, so that this stays free for the short ones. */
import { workerData } from "node:worker_threads";
import { collectSentences, type Sentence } from "../../data/conll/sentence.js";
import type { Model } from "../../parser/model/model.js";
import type { AnnotationOptions } from "../../parser/model/stages.js";
import { receiveModel, type SentModel } from "../../parser/model/transfer.js";
import { type ConfidenceSum, MeanConfidence } from "../../parser/pipeline/mean-confidence.js";

export interface LongSentence {
  /** The model's. */
  name: string;
  sentence: Sentence;
  options: AnnotationOptions;
  abandoned: Int32Array;
}

export interface ParsedSentence {
  sentence: Sentence;
  warnings: string[];
  confidence: ConfidenceSum;
}

// Tinypool puts its own data first.
const [, sent] = workerData as [unknown, Map<string, SentModel>];
const models = new Map<string, Model>();

export default async function parse({
  name,
  sentence,
  options,
  abandoned,
}: LongSentence): Promise<ParsedSentence> {
  const warnings: string[] = [];
  const meanConfidence = new MeanConfidence();
  const notes = { warnings, confidence: meanConfidence.total };
  if (Atomics.load(abandoned, 0) === 1) return { sentence, ...notes };
  const model = models.get(name) ?? (await receiveModel(sent.get(name) as SentModel));
  models.set(name, model);
  const onWarning = (message: string): number => warnings.push(message);
  const [parsed] = await collectSentences(
    model.parsePart([sentence], { ...options, onWarning }, meanConfidence),
  );
  return { sentence: parsed, ...notes };
}
