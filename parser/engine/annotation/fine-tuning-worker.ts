/** A worker thread that fine-tunes a model. */
import type { Sentence } from "../../../data/conll/sentence.js";
import { receiveModel, type SentModel, sendModel } from "../model/transfer.js";
import { train } from "../training/train.js";

export interface FineTuningTask {
  from: SentModel;
  trees: Sentence[];
  vectorCache?: string;
}

export default async function fineTune({ from, trees, vectorCache }: FineTuningTask): Promise<SentModel> {
  return sendModel(await train(trees, { from: await receiveModel(from), vectorCache }));
}
