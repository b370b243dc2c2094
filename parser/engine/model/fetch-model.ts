/** Loads a model from a URL or from bytes, as a browser does. */
import { gunzipSync } from "fflate";
import { checkInflation } from "../../../data/conll/binary-formats.js";
import { InputError } from "../../../data/errors/errors.js";
import { damaged } from "../../../models/container/archive.js";
import { Model, type ModelOptions } from "./model.js";

async function fetchBytes(url: string): Promise<Uint8Array> {
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  } catch (error) {
    throw InputError.at({ file: url }, `cannot fetch the model: ${(error as Error).message}`);
  }
}

function inflated(bytes: Uint8Array, file: string): Uint8Array {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  // A gzip file ends with its inflated size, and no more than that is inflated.
  checkInflation(
    bytes.length,
    bytes.subarray(-4).reduceRight((size, byte) => 256 * size + byte, 0),
    file,
  );
  try {
    return gunzipSync(bytes);
  } catch {
    throw damaged(file, "truncated or corrupt");
  }
}

/**
 * Returns the URL of a ready model, which lies beside the bundle's folder. The path is not a literal, or bundlers would
 * copy the model into every site.
 */
function readyAddress(name: string): string {
  return new URL(["..", "ready-models", `${name}.stemma.gz`].join("/"), import.meta.url).href;
}

/** Loads a model, gzipped or not, from a URL or from bytes. `en` is the ready model, unless a model is found at that URL. */
export async function loadModel(
  source: string | URL | ArrayBuffer | Uint8Array,
  options: ModelOptions = {},
): Promise<Model> {
  const loading = loadFrom(source, options);
  return source === "en" ? loading.catch(() => loadFrom(readyAddress(source), options)) : loading;
}

async function loadFrom(
  source: string | URL | ArrayBuffer | Uint8Array,
  options: ModelOptions,
): Promise<Model> {
  const isAddress = typeof source === "string" || source instanceof URL;
  const { file = isAddress ? String(source) : "model" } = options;
  const bytes = isAddress ? await fetchBytes(String(source)) : new Uint8Array(source);
  return Model.unpack(inflated(bytes, file), { ...options, file });
}
