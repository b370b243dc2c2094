/** Fills a model's vector cache on several threads, as parsing would encode on only one. */
import type { Sentences } from "../../../data/conll/sentence.js";
import { inBatches } from "../../shared/instance/batches.js";
import { encoderStage } from "../../stages/encoder/stage.js";
import type { Model } from "./model.js";

const WORDS_AT_ONCE = 6000;

/** The model must be prepared. `onBatch` gets the number of sentences in each batch that is done. */
export async function fillVectorCache(
  model: Model,
  sentences: Sentences,
  threads: number,
  onBatch?: (sentences: number) => void,
): Promise<void> {
  const state = model.stateOf(encoderStage);
  if (!state) return;
  const encode = await (await import("../../stages/encoder/loading.js")).encoderOf(state, threads);
  for await (const batch of inBatches(sentences, WORDS_AT_ONCE)) {
    await encode(batch.map(({ words }) => words.map(({ form }) => form)));
    onBatch?.(batch.length);
  }
}
