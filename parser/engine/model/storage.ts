/** Models on disk. */
import { displayName, readWholeFile } from "../../../data/files/input.js";
import { writeOutput } from "../../../data/files/output.js";
import { checkArchiveStart } from "../../../models/container/archive.js";
import { Model, type ModelOptions } from "./model.js";
import { packModel } from "./model-file.js";
import { modelPath } from "./ready.js";

/**
 * Reads a model's file, gzipped or not, or the ready model `en`, `en-fast` or `multi`. If it names an encoder that is not in the
 * cache, that is downloaded.
 */
export async function loadModel(path: string, options?: ModelOptions): Promise<Model> {
  const model = await readModel(path, options);
  await model.prepare();
  return model;
}

export function modelOf(source: Model | string): Promise<Model> | Model {
  return typeof source === "string" ? readModel(source) : source;
}

/** Reads the model's file, without fetching its encoder. */
export async function readModel(path: string, options?: ModelOptions): Promise<Model> {
  const file = options?.file ?? displayName(path);
  const bytes = await readWholeFile(modelPath(path), {
    checkStart: (start) => checkArchiveStart(start, file),
  });
  return Model.unpack(bytes, { ...options, file });
}

/** Saves a model. The file is written whole or not at all. */
export function saveModel(path: string, model: Model): Promise<void> {
  return writeOutput(path, [packModel(model.content, model.definitions, !path.endsWith(".gz"))]);
}
