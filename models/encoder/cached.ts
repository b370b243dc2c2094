/** Says which files in the hub's cache are Stemma's, and removes them. Python may keep other files of the same model there. */
import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { InputError } from "../../data/errors/errors.js";
import { HubCache } from "../../data/files/hub/cache.js";
import type { HubName } from "../../data/files/hub/names.js";
import {
  filesUnder,
  type Removal,
  removeFromCache,
  unfinishedDownloads,
} from "../../data/files/hub/removal.js";
import { findFault } from "./faults.js";
import { collect, readConfig, WEIGHT_FILES } from "./files.js";
import { pinOf } from "./pinned.js";

/** The formats in which other libraries keep weights. */
const OTHER_WEIGHTS = /\.(bin|safetensors|h5|msgpack|onnx|ot|pth?|ckpt|gguf|tflite)$/;

function unlessInputError(error: unknown): undefined {
  if (error instanceof InputError) return undefined;
  throw error;
}

/** A config.json of an architecture that Stemma runs, from any version. */
function supportedConfig(cache: HubCache): string | undefined {
  return cache.copiesOf("config.json").find((path) => {
    try {
      return readConfig({ name: cache.name, paths: { "config.json": path } });
    } catch (error) {
      return unlessInputError(error);
    }
  });
}

/** Stemma downloads a later format only once a server has said that the encoder has no earlier one. */
function weightFileOf(cache: HubCache): (snapshot: string) => string | undefined {
  const isLacking = (file: string): boolean => !pinOf(cache.name)?.files[file] && cache.wasEverAbsent(file);
  const last = WEIGHT_FILES.findIndex((file) => !isLacking(file) || cache.copiesOf(file).length > 0);
  const formats = last < 0 ? WEIGHT_FILES : WEIGHT_FILES.slice(0, last + 1);
  return (snapshot) => formats.find((file) => existsSync(join(snapshot, file)));
}

/** The files of one version that Stemma would read. */
async function filesUsedIn(
  snapshot: string,
  cache: HubCache,
  config: string | undefined,
): Promise<{ small: string[]; weights?: string }> {
  const small = new Set([join(snapshot, "config.json")]);
  await collect(cache.name, async (file) => {
    const path = join(snapshot, file);
    if (file === "config.json") return config;
    if (WEIGHT_FILES.includes(file) || !existsSync(path)) return undefined;
    small.add(path);
    return path;
  }).catch(unlessInputError);
  const weights = weightFileOf(cache)(snapshot);
  return {
    small: [...small].filter((path) => existsSync(path)),
    weights: weights && join(snapshot, weights),
  };
}

/**
 * The cached encoder, if the cache has complete weights of an architecture that Stemma runs. `bytes` counts the files
 * that Stemma reads.
 */
export async function cachedEncoder(name: string): Promise<{ path: string; bytes: number } | undefined> {
  const cache = new HubCache(name);
  const config = supportedConfig(cache);
  for (const path of config ? cache.snapshots() : []) {
    const { small, weights } = await filesUsedIn(path, cache, config);
    if (!weights || (await findFault(weights, basename(weights)))) continue;
    return { path, bytes: [...small, weights].reduce((sum, file) => sum + statSync(file).size, 0) };
  }
  return undefined;
}

/** A version's small files are kept if weights that need them are kept, or if nothing shows that Stemma downloaded them. */
async function filesToRemove(
  snapshot: string,
  cache: HubCache,
  config: string | undefined,
): Promise<string[]> {
  const all = filesUnder(snapshot).filter((path) => !path.endsWith(".partial"));
  if (snapshot.startsWith(cache.assets)) return all;
  if (!config && !pinOf(cache.name)) return [];
  const { small, weights } = await filesUsedIn(snapshot, cache, config);
  const others = all.filter((path) => path !== weights && !small.includes(path));
  if (!weights) return others.length > 0 ? [] : small;
  return others.some((path) => OTHER_WEIGHTS.test(path)) ? [weights] : [weights, ...small];
}

export interface EncoderRemoval extends Removal {
  /** A folder from which files were removed. */
  path: string;
  /** The names of the files that stay. */
  keptFiles: string[];
}

/** Removes one revision, or all if none is named. Resolves to undefined if there was nothing of Stemma's to remove. */
export async function removeEncoder({ name, revision }: HubName): Promise<EncoderRemoval | undefined> {
  const cache = new HubCache(name);
  const config = supportedConfig(cache);
  const snapshots = revision ? cache.snapshotsOf(revision) : cache.snapshots();
  const paths: string[] = [];
  for (const snapshot of snapshots) paths.push(...(await filesToRemove(snapshot, cache, config)));
  if (!revision) paths.push(...unfinishedDownloads(cache));
  if (paths.length === 0) return undefined;
  const removal = await removeFromCache(cache, paths);
  const kept = snapshots.flatMap((snapshot) => filesUnder(snapshot).map((path) => relative(snapshot, path)));
  return { ...removal, path: dirname(paths[0]), keptFiles: [...new Set(kept)] };
}
