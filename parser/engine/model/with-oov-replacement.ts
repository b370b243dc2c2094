import { type OovOptions, requiredOovSettings } from "../../stages/oov/options.js";
import { loadSimilarity } from "../../stages/oov/sources.js";
import { oovStage } from "../../stages/oov/stage.js";
import type { Model } from "./model.js";

/** Returns a model with the same weights, which replaces unknown words whenever it parses. It can be saved. */
export async function withOovReplacement(model: Model, options: OovOptions): Promise<Model> {
  const { info, states } = model.content;
  const oov = requiredOovSettings(options);
  const words = model.stateOf(oovStage)?.words;
  const state = { words, similarity: await loadSimilarity(words, options, oov) };
  return model.with({ info: { ...info, oov }, states: new Map(states).set(oovStage.name, state) });
}
