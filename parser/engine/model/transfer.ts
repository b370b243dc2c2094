/** Sends a model to a worker thread, which shares its weights. */
import { UsageError } from "../../../data/errors/errors.js";
import type { Stage } from "../../shared/contract/stage.js";
import type { ModelContent } from "../pipeline/stage-views.js";
import { Model } from "./model.js";
import { isBuiltIn, type ModelInfo } from "./stages.js";

/** A model as plain data. Functions cannot be sent, so a stage that is not built in is given by the URL of its module. */
export interface SentModel {
  content: ModelContent<ModelInfo>;
  modules: string[];
}

export function canSend({ definitions }: Model): boolean {
  return definitions.every(({ name, module }) => isBuiltIn(name) || module !== undefined);
}

/** Returns the model as plain data. The model must be prepared first, so that no worker has anything to fetch. */
export function sendModel({ content, definitions }: Model): SentModel {
  const modules = definitions
    .filter(({ name }) => !isBuiltIn(name))
    .map(({ name, module }) => {
      if (module !== undefined) return module;
      throw new UsageError(`worker threads cannot load the stage "${name}"; give it a \`module\``);
    });
  return { content, modules };
}

export function importStages(modules: readonly string[]): Promise<Stage[]> {
  return Promise.all(modules.map(async (url) => (await import(url)).default));
}

export async function receiveModel({ content, modules }: SentModel): Promise<Model> {
  const model = new Model(content, { stages: await importStages(modules) });
  await model.prepare();
  return model;
}
