/** Loads a model on the page's own thread. */
import type { Model, ModelOptions } from "../model/model.js";
import { readyAddress } from "./addresses.js";
import { download, type ModelSource, modelIn } from "./download.js";

/**
 * Loads a model, gzipped or not, from a URL or from bytes. `en` and `en-fast` are the ready models, unless a model is
 * found at that URL.
 */
export async function loadModel(source: ModelSource, options: ModelOptions = {}): Promise<Model> {
  const [loading, ready] = [loadFrom(source, options), readyAddress(source)];
  return ready ? loading.catch(() => loadFrom(ready, options)) : loading;
}

async function loadFrom(source: ModelSource, options: ModelOptions): Promise<Model> {
  if (typeof source !== "string" && !(source instanceof URL)) return modelIn(new Uint8Array(source), options);
  const { bytes } = await download(String(source), options.onDownload);
  return modelIn(bytes, { ...options, file: options.file ?? String(source) });
}
