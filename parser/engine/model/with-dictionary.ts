/** Changes where a trained model takes its glosses from. */
import { type Glossary, glossaryOf, joinGlossaries } from "../../../data/dictionary/glossary.js";
import { type DictionaryOptions, readDictionary } from "../../../data/dictionary/read.js";
import { UsageError } from "../../../data/errors/errors.js";
import type { Paths } from "../../../data/files/paths.js";
import { glossStage } from "../../stages/glosses/stage.js";
import { type GlossState, glossInfoOf } from "../../stages/glosses/state.js";
import type { Model } from "./model.js";

/** @internal Throws if the model reads no glosses. */
export function glossStateOf(model: Model): GlossState {
  const state = model.stateOf(glossStage);
  if (state) return state;
  throw new UsageError(
    "the model cannot use glosses or a dictionary; take multi, or a model that was made from this release's multi",
  );
}

function withGlossState(model: Model, state: GlossState): Model {
  const { info, states } = model.content;
  return model.with({
    info: { ...info, glosses: glossInfoOf(state) },
    states: new Map(states).set(glossStage.name, state),
  });
}

/** @internal The glossary's forms win over those that the model already has. */
export function withGlossary(model: Model, glossary: Glossary): Model {
  const earlier = glossStateOf(model);
  return withGlossState(model, { ...earlier, glossary: joinGlossaries(glossary, earlier.glossary) });
}

/** @internal Returns a model that takes no glosses from its input. */
export function ignoringGlosses(model: Model): Model {
  const state = model.stateOf(glossStage);
  return state ? withGlossState(model, { ...state, readsInput: false }) : model;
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
