/** A thread that parses the long sentences of one request worker, so that the worker stays free for short ones. */

import { collectSentences, type Sentence } from "../../data/conll/sentence.js";
import type { Message } from "../../data/errors/message.js";
import { messageListener } from "../../data/errors/warnings.js";
import { workerSetup } from "../../data/scheduling/worker-pool.js";
import { type ConfidenceSum, MeanConfidence } from "../../parser/engine/model/mean-confidence.js";
import type { Model } from "../../parser/engine/model/model.js";
import type { AnnotationOptions } from "../../parser/engine/model/stages.js";
import { receiveModel, type SentModel } from "../../parser/engine/model/transfer.js";

export interface LongSentence {
  /** The model's name. */
  name: string;
  sentence: Sentence;
  options: AnnotationOptions;
}

export interface ParsedSentence {
  sentence: Sentence;
  warnings: Message[];
  confidence: ConfidenceSum;
}

const sent = workerSetup<Map<string, SentModel>>();
const models = new Map<string, Model>();

export default async function parse({ name, sentence, options }: LongSentence): Promise<ParsedSentence> {
  const warnings: Message[] = [];
  const meanConfidence = new MeanConfidence();
  const model = models.get(name) ?? (await receiveModel(sent.get(name) as SentModel));
  models.set(name, model);
  const onWarning = messageListener((message) => warnings.push(message));
  const [parsed] = await collectSentences(
    model.parsePart([sentence], { ...options, onWarning }, meanConfidence),
  );
  return { sentence: parsed, warnings, confidence: meanConfidence.total };
}
