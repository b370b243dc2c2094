/** The ready models and the encoders on this machine. */
import { statSync } from "node:fs";
import { UsageError } from "../../data/errors/errors.js";
import { cachedModels, type HubListeners, HubModel, isHubName } from "../../data/files/hub.js";
import { cachedEncoder, checksumsOf, findEncoder } from "../../models/encoder/sources.js";
import { isReadyName, READY_ENCODERS, READY_MODELS, readyPath } from "./ready.js";
import { loadModel } from "./storage.js";

/** An entry of `listModels`. */
export interface StoredModel {
  name: string;
  kind: "model" | "encoder";
  /** Its file or folder. Absent for an encoder that is still to be fetched. */
  path?: string;
  bytes?: number;
  /** These two are known for the ready models and their encoders alone. */
  licence?: string;
  languages?: string;
  /** The encoder of a model. */
  needs?: string;
}

async function describeEncoder(name: string): Promise<StoredModel> {
  const cached = await cachedEncoder(name);
  return { name, kind: "encoder", ...READY_ENCODERS[name], ...cached };
}

/** The ready models, their encoders, and the other encoders in the cache. It asks nothing of the network. */
export async function listModels(): Promise<StoredModel[]> {
  const models = Object.keys(READY_MODELS)
    .filter(isReadyName)
    .map((name): StoredModel => {
      const path = readyPath(name);
      return { name, kind: "model", ...READY_MODELS[name], path, bytes: statSync(path).size };
    });
  const names = new Set([...Object.keys(READY_ENCODERS), ...(await cachedModels())]);
  const encoders = await Promise.all(Array.from(names, describeEncoder));
  return [...models, ...encoders.filter(({ name, path }) => path || name in READY_ENCODERS)];
}

function checkName(name: string): void {
  if (!isReadyName(name) && !isHubName(name))
    throw new UsageError(
      `"${name}" is no ready model, nor a name on Hugging Face; \`stemma models\` lists them`,
    );
}

/** Downloads all that a ready model or an encoder needs, so that it later runs without the network. */
export async function fetchModel(name: string, listeners: HubListeners = {}): Promise<void> {
  checkName(name);
  if (isReadyName(name)) await loadModel(readyPath(name), listeners);
  else {
    await checksumsOf(await findEncoder(name, listeners));
    await (await import("../../models/encoder/runtime.js")).ensureRuntime(listeners.onDownload);
  }
}

/** Deletes an encoder, or that of a ready model, from the cache. Resolves to it, or to undefined if it was not there. */
export async function removeModel(name: string): Promise<StoredModel | undefined> {
  checkName(name);
  const encoder = isReadyName(name) ? READY_MODELS[name].needs : name;
  if (encoder === undefined)
    throw new UsageError(`${name} is part of the package, and has nothing to remove`);
  const described = await describeEncoder(encoder);
  // The cache is shared, and other models in it are not ours to delete. An unfinished download of our own is.
  if (described.path || encoder in READY_ENCODERS) await new HubModel(encoder).remove();
  return described.path ? described : undefined;
}
