/** Writes a model as files that other programs can use. docs/export.md describes them, and is copied beside them. */
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import * as v from "valibot";
import { type FolderFiles, OutputFolder, readJsonIfAny } from "../../../data/files/output-folder.js";
import { packagePath } from "../../../data/files/package.js";
import type { Model } from "../model/model.js";

async function filesOfEarlierExport(folder: string): Promise<string[]> {
  const index = await readJsonIfAny(
    join(folder, "model.json"),
    v.looseObject({ format: v.literal("stemma-export") }),
  );
  if (!index) return [];
  const named = JSON.stringify(index).match(/(?<=")[\w-]+\.(features|safetensors|onnx|json)(?=")/g) ?? [];
  return ["export.md", "model.json", "words.tsv", "clusters.tsv", "stand-ins.tsv", ...named];
}

/**
 * Exports the model into the folder, which is made if need be, and resolves to the files' paths. `model.json`, which
 * names the others, is written last.
 */
export async function exportModel(model: Model, folder: string): Promise<string[]> {
  const { Export } = await import("./export.js");
  const guide = await readFile(packagePath("docs/export.md"));
  const files: FolderFiles = new Map([["export.md", [guide]], ...new Export(model).files]);
  await new OutputFolder(folder, () => filesOfEarlierExport(folder)).write(files);
  return [...files.keys()].map((name) => join(folder, name));
}
