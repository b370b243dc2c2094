/** Adds a dictionary to a trained model. */
import { type Glossary, glossaryOf, joinGlossaries } from "../../../data/dictionary/glossary.js";
import { type DictionaryOptions, readDictionary } from "../../../data/dictionary/read.js";
import { UsageError } from "../../../data/errors/errors.js";
import type { Paths } from "../../../data/files/paths.js";
import { glossStage } from "../../stages/glosses/stage.js";
import { type GlossState, glossInfoOf } from "../../stages/glosses/state.js";
import type { Model } from "./model.js";

function glossStateOf(model: Model): GlossState {
  const state = model.stateOf(glossStage);
  if (state) return state;
  throw new UsageError(
    "the model reads no glosses, so a dictionary is of no use to it; take multi, or fine-tune a new model from multi",
  );
}

/** @internal The glossary's forms win over those that the model already has. */
export function withGlossary(model: Model, glossary: Glossary): Model {
  const { info, states } = model.content;
  const earlier = glossStateOf(model);
  const state = { ...earlier, glossary: joinGlossaries(glossary, earlier.glossary) };
  return model.with({
    info: { ...info, glosses: glossInfoOf(state) },
    states: new Map(states).set(glossStage.name, state),
  });
}

/** Returns a model with the same weights, which looks up every word that has no gloss of its own. It can be saved. */
export async function withDictionary(
  model: Model,
  paths: Paths,
  options?: DictionaryOptions,
): Promise<Model> {
  glossStateOf(model);
  return withGlossary(model, glossaryOf(await readDictionary(paths, options)));
}
