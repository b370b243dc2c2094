/** Brings one file from the hub into the cache. Nothing enters the cache before it has been checked. */
import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { copyFile, link, realpath, rm, symlink } from "node:fs/promises";
import { dirname, join, relative } from "node:path";
import { InputError } from "../../errors/errors.js";
import { downloadFile } from "../download-file.js";
import { withLock } from "../lock.js";
import { checkFolderWritable, makeFolder } from "../make-folder.js";
import { renameWithRetries } from "../rename.js";
import { errorCode, explainFileError } from "../system-errors.js";
import type { HubCache } from "./cache.js";
import { type FindFault, firstWithChecksum, hasChecksum } from "./content.js";
import type { HubListeners, RemoteFile } from "./server.js";
import { areSymlinksDisabled } from "./settings.js";

export interface HubDownloadOptions extends HubListeners {
  findFault: FindFault;
  /** The SHA-256 that the caller needs. It is used if a mirror gives no checksum. */
  expected?: string;
}

/** Creates `path` under a temporary name first, so that nobody sees half a copy. */
async function replaceWith(path: string, make: (draft: string) => Promise<void>): Promise<void> {
  const draft = `${path}.${randomUUID().slice(0, 8)}.partial`;
  await makeFolder(dirname(path));
  try {
    await make(draft);
    await renameWithRetries(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}

/** A hard link takes no space, and Windows allows one to every user. */
async function duplicate(source: string, path: string): Promise<void> {
  await link(await realpath(source), path).catch(() => copyFile(source, path));
}

/**
 * Links a blob into a snapshot. Without symbolic links, as on Windows, a new blob is moved there, and an older one is
 * copied, since it may be in use.
 */
async function placeBlob(blob: string, path: string, isNew: boolean): Promise<void> {
  const isLinked =
    !areSymlinksDisabled() &&
    (await replaceWith(path, (draft) => symlink(relative(dirname(path), blob), draft)).then(
      () => true,
      () => false,
    ));
  if (isLinked) return;
  if (!isNew) return replaceWith(path, (draft) => duplicate(blob, draft));
  await makeFolder(dirname(path));
  await renameWithRetries(blob, path);
}

async function checkCacheWritable(folder: string, name: string): Promise<void> {
  await checkFolderWritable(folder).catch((error: unknown) => {
    const cause = errorCode(error) === "EROFS" ? "is read-only" : "may not be written to by this user";
    const advice = "fetch it as the cache's owner, or set HF_HOME and HF_HUB_CACHE to folders of your own";
    throw InputError.at(
      { file: name },
      `this must be downloaded, but the cache ${folder} ${cause}; ${advice}`,
    );
  });
}

/** Resolves to the file's path. A damaged copy in the cache is replaced. */
export async function downloadToCache(
  cache: HubCache,
  remote: RemoteFile,
  { findFault, expected, onDownload, onWarning }: HubDownloadOptions,
): Promise<string> {
  const { file, revision, url, headers, size, gitHash, commit } = remote;
  const name = `${cache.name}/${file}`;
  const blobName = commit && (remote.sha256 ?? gitHash);
  const sha256 = remote.sha256 ?? (gitHash ? undefined : expected);
  const checksum = sha256 ?? gitHash;
  const isWellFormed = async (path: string): Promise<boolean> =>
    existsSync(path) && !(await findFault(path, file));
  const isRight = (path: string): Promise<boolean> =>
    checksum ? hasChecksum(path, checksum) : isWellFormed(path);

  const usual = join(commit ? cache.snapshot(commit) : cache.assetsSnapshot(revision), file);
  // A mirror's earlier version of the file is not replaced, since some model may still need it.
  const isTaken = !blobName && checksum && (await isWellFormed(usual)) && !(await isRight(usual));
  const path = isTaken ? join(cache.assetsSnapshot(checksum), file) : usual;
  const target = blobName ? cache.blob(blobName) : path;

  async function fetchTarget(): Promise<void> {
    // Where there are no links, another commit's snapshot may hold the same file although no blob does.
    const copy = checksum && (await firstWithChecksum(cache.copiesOf(file), checksum));
    if (copy) return replaceWith(target, (draft) => duplicate(copy, draft));
    await downloadFile(url, target, {
      name,
      headers,
      size,
      sha256,
      replace: true,
      findFault: async (partial) =>
        (await findFault(partial, file)) ??
        (gitHash && !(await hasChecksum(partial, gitHash)) ? "has the wrong checksum" : undefined),
      onRetry: onWarning,
      onProgress: (bytes, total) => onDownload?.({ file: name, bytes, total }),
    });
  }

  async function fetchAndPlace(): Promise<true> {
    if (await isRight(path)) return true;
    const isNew = !(await isRight(target));
    if (isNew) await fetchTarget();
    if (target !== path) await placeBlob(target, path, isNew);
    return true;
  }

  if (!(await isRight(path))) {
    await checkCacheWritable(dirname(target), name);
    const onWait = (): void => onWarning?.(`waiting for another process, which is downloading ${name}`);
    // Hold this lock until the blob is in place. Otherwise a waiting process could find it gone, and download it again.
    await makeFolder(dirname(target))
      .then(() => withLock(`${target}.placing`, fetchAndPlace, onWait))
      .catch((error: unknown) => {
        throw explainFileError(error, cache.folder, "write");
      });
  }
  await cache.forgetAbsence(file, revision, commit);
  // A cached file may have the hub's checksum, and still be unusable.
  const fault = await findFault(path, file);
  if (fault) throw InputError.at({ file: name }, `this file ${fault}`);
  return path;
}
