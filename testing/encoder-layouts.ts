/** The tiny encoders that PyTorch and `transformers` wrote, each laid out like some well-known one. */
import { cpSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { WEIGHT_FILES } from "../models/encoder/weight-files.js";

/**
 * Copies an encoder to `folder`. A layout that has only a tokenizer gets an empty file of weights, so that it can be
 * found.
 */
export function copyLayout(name: string, folder: string): string {
  const source = fileURLToPath(new URL(`../models/encoder/fixtures/layouts/${name}`, import.meta.url));
  cpSync(source, folder, { recursive: true });
  if (!readdirSync(folder).some((file) => WEIGHT_FILES.includes(file)))
    writeFileSync(join(folder, WEIGHT_FILES[0]), "");
  return folder;
}
