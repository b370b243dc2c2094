/** Models on disk. */
import { displayName, readWholeFile } from "../../data/files/input.js";
import { writeOutput } from "../../data/files/output.js";
import { Model } from "./model.js";

export async function loadModel(path: string): Promise<Model> {
  return Model.fromBytes(await readWholeFile(path), { file: displayName(path) });
}

/** Writes the file whole or not at all. */
export function saveModel(path: string, model: Model): Promise<void> {
  return writeOutput(path, [model.toBytes()]);
}
