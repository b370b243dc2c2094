/** Takes a model to a worker thread, which shares its weights. */
import { UsageError } from "../../data/errors/errors.js";
import type { ModelContent } from "../pipeline/pipeline.js";
import { Model } from "./model.js";
import { isBuiltIn, type ModelInfo } from "./stages.js";

/** Plain data. Functions cannot be sent, so a stage that is not built in goes by the URL of its module. */
export interface SentModel {
  content: ModelContent<ModelInfo>;
  modules: string[];
}

export function sendModel({ content, definitions }: Model): SentModel {
  const modules = definitions
    .filter(({ name }) => !isBuiltIn(name))
    .map(({ name, module }) => {
      if (module !== undefined) return module;
      throw new UsageError(`worker threads cannot load the stage "${name}"; give it a \`module\``);
    });
  return { content, modules };
}

export async function receiveModel({ content, modules }: SentModel): Promise<Model> {
  const stages = await Promise.all(modules.map(async (url) => (await import(url)).default));
  return new Model(content, { stages });
}
