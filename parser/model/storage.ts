/** Models on disk. */
import { displayName, readWholeFile } from "../../data/files/input.js";
import { writeOutput } from "../../data/files/output.js";
import { Model, type ModelOptions } from "./model.js";

/** Reads a model's file, gzipped or not. */
export async function loadModel(path: string, options?: ModelOptions): Promise<Model> {
  return Model.fromBytes(await readWholeFile(path), { file: displayName(path), ...options });
}

/** Writes the file whole or not at all. */
export function saveModel(path: string, model: Model): Promise<void> {
  return writeOutput(path, [model.toBytes()]);
}
