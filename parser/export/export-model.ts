/** Writes a model as files that other programs can use. docs/export.md describes them, and goes with them. */
import { mkdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { type Chunks, writeOutput } from "../../data/files/output.js";
import { packagePath } from "../../data/files/package.js";
import { explainFileError } from "../../data/files/system-errors.js";
import type { Model } from "../model/model.js";

/** Makes the folder if need be, and resolves to the paths of the files. `model.json`, which names the others, comes last. */
export async function exportModel(model: Model, folder: string): Promise<string[]> {
  const { Export } = await import("./export.js");
  const guide = await readFile(packagePath("docs/export.md"));
  const files = new Map<string, Chunks>([["export.md", [guide]], ...new Export(model).files]);
  await mkdir(folder, { recursive: true }).catch((error: unknown) => {
    throw explainFileError(error, folder, "write");
  });
  for (const [name, chunks] of files) await writeOutput(join(folder, name), chunks);
  return [...files.keys()].map((name) => join(folder, name));
}
