/** The ready models and the encoders on this machine. */
import { statSync } from "node:fs";
import { UsageError } from "../../../data/errors/errors.js";
import { cachedModels } from "../../../data/files/hub/cache.js";
import { type HubName, parseHubName } from "../../../data/files/hub/names.js";
import type { HubListeners } from "../../../data/files/hub/server.js";
import { isReadyName, READY_ENCODERS, READY_MODELS, readyPath } from "./ready.js";
import { loadModel } from "./storage.js";

/** An entry of `listModels`. */
export interface StoredModel {
  name: string;
  kind: "model" | "encoder";
  /** The file or folder on disk. Absent for an encoder that has not been fetched. */
  path?: string;
  bytes?: number;
  /** `licence` and `languages` are known only for the ready models and their encoders. */
  licence?: string;
  languages?: string;
  /** The encoder that a ready model needs. */
  needs?: string;
}

/** What `removeModel` did. Its `bytes` are the disk space that was freed. */
export interface RemovedModel extends StoredModel {
  /** The size of the removed files whose content stays on disk, because another model or version has it too. */
  sharedBytes: number;
  /** The encoder's files that stay in the cache, because Stemma does not use them or other weights need them. */
  keptFiles: string[];
}

async function describeEncoder(name: string): Promise<StoredModel> {
  const { cachedEncoder } = await import("../../../models/encoder/cached.js");
  const cached = await cachedEncoder(name);
  return { name, kind: "encoder", ...READY_ENCODERS[name], ...cached };
}

/** Lists the ready models, their encoders, and the other encoders in the cache. It does not use the network. */
export async function listModels(): Promise<StoredModel[]> {
  const models = Object.keys(READY_MODELS)
    .filter(isReadyName)
    .map((name): StoredModel => {
      const path = readyPath(name);
      return { name, kind: "model", ...READY_MODELS[name], path, bytes: statSync(path).size };
    });
  const names = new Set([...Object.keys(READY_ENCODERS), ...cachedModels()]);
  const encoders = await Promise.all(Array.from(names, describeEncoder));
  return [...models, ...encoders.filter(({ name, path }) => path || name in READY_ENCODERS)];
}

/** Parses a name on the hub. The names of the ready models are accepted too. */
function parseName(name: string): HubName {
  const parsed = parseHubName(name);
  if (parsed) return parsed;
  throw new UsageError(
    `"${name}" is neither a ready model nor a NAME or NAME@REVISION on Hugging Face; \`stemma models\` lists them`,
  );
}

/** Downloads all that a ready model or an encoder needs, so that it later runs without the network. */
export async function fetchModel(name: string, listeners: HubListeners = {}): Promise<void> {
  parseName(name);
  if (isReadyName(name)) await loadModel(readyPath(name), listeners);
  else {
    const { checksumsOf, findEncoder } = await import("../../../models/encoder/sources.js");
    await checksumsOf(await findEncoder(name, listeners));
    await (await import("../../../models/encoder/runtime.js")).ensureRuntime(listeners.onDownload);
  }
}

/**
 * Deletes from the cache the files that Stemma uses of an encoder, or of a ready model's encoder. `NAME@REVISION` deletes
 * one version, and `NAME` all. Resolves to undefined if no such file was there.
 */
export async function removeModel(name: string): Promise<RemovedModel | undefined> {
  const encoder = isReadyName(name) ? READY_MODELS[name].needs : name;
  if (encoder === undefined)
    throw new UsageError(`${name} is part of the package, and has nothing to remove`);
  const { removeEncoder } = await import("../../../models/encoder/cached.js");
  const removal = await removeEncoder(parseName(encoder));
  if (!removal) return undefined;
  const { freedBytes, ...rest } = removal;
  return { name: encoder, kind: "encoder", ...READY_ENCODERS[encoder], ...rest, bytes: freedBytes };
}
