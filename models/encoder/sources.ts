/** Finds the files of an encoder that a user names, in a folder or on the hub. */

import { existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../../data/errors/errors.js";
import { flag, msg } from "../../data/errors/message.js";
import { rememberedSha256 } from "../../data/files/checksum.js";
import { HubCache } from "../../data/files/hub/cache.js";
import { downloadToCache } from "../../data/files/hub/download.js";
import { type HubName, isCommit, MAIN, parseHubName } from "../../data/files/hub/names.js";
import { type HubListeners, HubServer, type MissingFile } from "../../data/files/hub/server.js";
import { isOffline } from "../../data/files/hub/settings.js";
import { guard } from "../../data/files/input-guard.js";
import { findFault } from "./faults.js";
import { collect, type EncoderFiles } from "./files.js";

/** Every encoder has this file, so it shows whether a server has a revision. */
const CONFIG = "config.json";

export const OFFLINE_ADVICE = "HF_HUB_OFFLINE forbids a download; unset that for one run, or name a folder";

export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

/** Parses a name on the hub, for an encoder that is not a folder. */
export function hubNameOf(name: string): HubName {
  const parsed = existsSync(name) ? undefined : parseHubName(name);
  if (parsed) return parsed;
  throw InputError.at(
    { file: name },
    msg`this encoder is not a folder, nor a NAME or NAME@REVISION on Hugging Face; name one with ${flag("encoder")}`,
  );
}

/** What to record so that the same files can be fetched again: their commit, or failing that the revision that was asked for. */
export function revisionOf(cache: HubCache, paths: Record<string, string>, asked = MAIN): string | undefined {
  const commits = cache.commitsOf(Object.values(paths));
  if (commits.length === 1) return commits[0];
  return asked === MAIN ? undefined : asked;
}

/** What the cache has of a revision, without asking a server. */
interface Cached {
  /** The files that are present and complete. */
  paths: Record<string, string>;
  /** The encoder's files, if the cache has all that are needed. */
  files?: EncoderFiles;
  /** The error to throw if files are missing and nothing can be downloaded. */
  error?: InputError;
  /** The optional files that are not cached, and that no server has reported as absent. */
  unknown: string[];
  /** Whether a server may have more files. */
  isIncomplete: boolean;
}

async function lookInCache(cache: HubCache, revision: string): Promise<Cached> {
  const cached: Cached = { paths: {}, unknown: [], isIncomplete: false };
  let lacksAny = false;
  async function find(file: string, isOptional: boolean): Promise<string | undefined> {
    const path = cache
      .snapshotsOf(revision)
      .map((folder) => join(folder, file))
      .find((path) => existsSync(path));
    const fault = path && (await findFault(path, file));
    if (path && !fault) {
      cached.paths[file] = path;
      return path;
    }
    lacksAny = true;
    if (fault) throw new InputError(`${path} ${fault}`);
    const absence = cache.absenceOf(file, revision);
    if (absence !== "known") cached.isIncomplete = true;
    if (absence) return undefined;
    if (!isOptional) throw new InputError(`${file} is not in ${cache.folder}`);
    cached.unknown.push(file);
    return undefined;
  }
  try {
    cached.files = await collect(cache.name, find);
  } catch (error) {
    // If a required file is missing, the server is asked again, whatever it said before.
    if (!(error instanceof InputError) || !lacksAny) throw error;
    cached.error = InputError.at(
      { file: cache.name },
      `${error.faults[0]?.message ?? error.message}, and ${OFFLINE_ADVICE}`,
    );
  }
  return cached;
}

/** A file could not be requested or stored. Unlike an unusable encoder, this still allows the cached files to be used. */
class FetchError extends InputError {}

function asFetchError(error: unknown): never {
  throw error instanceof InputError ? new FetchError(error.content, error.faults) : error;
}

async function download(
  cache: HubCache,
  server: HubServer,
  revision: string,
  cached: Cached,
): Promise<EncoderFiles> {
  const cachedCommit = cache.commitOf(revision);
  let version = await server.resolve(revision, CONFIG).catch(asFetchError);
  // A version that is nearly all there is completed, not replaced, so that training on it gives the same model as before.
  if (cached.files && cachedCommit && version.commit && version.commit !== cachedCommit)
    version = await server.resolve(cachedCommit, CONFIG).catch(() => version);
  const isCachedVersion = version.commit === undefined || version.commit === cachedCommit;

  const missing: MissingFile[] = [];
  async function find(file: string): Promise<string | undefined> {
    if (isCachedVersion && cached.paths[file]) return cached.paths[file];
    let remote = await server.describe(file, version.revision);
    // Main was at the commit that the user named, but it has moved.
    if (isCommit(revision) && remote.commit && remote.commit !== revision)
      remote = await server.describe(file, revision);
    if (remote.exists)
      return downloadToCache(cache, { ...remote, revision }, { ...server.listeners, findFault });
    missing.push(remote);
    return undefined;
  }
  const files = await collect(cache.name, (file) => find(file).catch(asFetchError));

  // Update the cache's reference last, so that a failure leaves the revision as it was, for Python too.
  const commits = cache.commitsOf(Object.values(files.paths));
  if (commits.length === 1) await cache.setCommit(revision, commits[0]);
  for (const file of missing) await cache.noteAbsence(file, revision);
  return files;
}

async function findOnHub(cache: HubCache, revision: string, listeners: HubListeners): Promise<EncoderFiles> {
  const cached = await lookInCache(cache, revision);
  if (cached.files && (!cached.isIncomplete || isOffline())) return cached.files;
  if (isOffline()) throw cached.error;
  const server = new HubServer(cache.name, listeners);
  try {
    const files = await download(cache, server, revision, cached);
    // If a branch moved during the download, some files are of another version.
    const isMixed = cache.commitsOf(Object.values(files.paths)).length > 1;
    return isMixed ? await download(cache, server, revision, cached) : files;
  } catch (error) {
    if (!(error instanceof FetchError && cached.files)) throw error;
    if (cached.unknown.length > 0)
      listeners.onWarning?.(
        `${cache.name} is used as it is in the cache, without any ${cached.unknown.join(" or ")}: ${error.message}`,
      );
    return cached.files;
  }
}

/** `name` is a folder, or else `NAME` or `NAME@REVISION` on the hub. */
export async function findEncoder(name: string, listeners: HubListeners = {}): Promise<EncoderFiles> {
  if (isFolder(name))
    return collect(resolve(name), async (file) =>
      existsSync(join(name, file)) ? resolve(name, file) : undefined,
    );
  const { name: model, revision = MAIN } = hubNameOf(name);
  const cache = new HubCache(model);
  const files = await findOnHub(cache, revision, listeners);
  return { ...files, revision: revisionOf(cache, files.paths, revision) };
}

export async function checksumsOf({ paths }: EncoderFiles): Promise<Record<string, string>> {
  const checksums: Record<string, string> = {};
  for (const [file, path] of Object.entries(paths)) {
    guard?.reads(path);
    checksums[file] = await rememberedSha256(path);
  }
  return checksums;
}
