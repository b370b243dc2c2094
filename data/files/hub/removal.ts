/** Deletes chosen files of a model from the cache, and leaves the rest as Python's `huggingface_hub` expects to find it. */
import { existsSync, lstatSync, readFileSync, rmdirSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { explainFileError } from "../system-errors.js";
import { type HubCache, pathsIn } from "./cache.js";
import { hasChecksum } from "./content.js";
import { isUnused, linkTargetOf, referenceListOf, sharedBlobOf } from "./shared-blobs.js";

export interface Removal {
  freedBytes: number;
  /** The size of the files whose content stays on the disk, because another model or version has it too. */
  sharedBytes: number;
}

/** All files and links below a folder. Links are not followed. */
export function filesUnder(folder: string): string[] {
  return pathsIn(folder).flatMap((path) => (lstatSync(path).isDirectory() ? filesUnder(path) : [path]));
}

/** The files that Stemma's killed downloads left behind. Python's have other extensions. */
export function unfinishedDownloads({ folder, assets }: HubCache): string[] {
  return [folder, assets].flatMap(filesUnder).filter((path) => path.endsWith(".partial"));
}

/** Deletes the empty folders below a folder, and the folder if that leaves it empty. */
function prune(folder: string): void {
  if (!lstatSync(folder, { throwIfNoEntry: false })?.isDirectory()) return;
  for (const path of pathsIn(folder)) prune(path);
  if (pathsIn(folder).length === 0) rmdirSync(folder);
}

/** The blobs that hold a snapshot's file. Without links, earlier releases left a blob beside each copy. */
async function blobsBehind(path: string, cache: HubCache): Promise<string[]> {
  const blobs = pathsIn(join(cache.folder, "blobs"));
  const target = linkTargetOf(path);
  if (target) return blobs.filter((blob) => blob === target);
  const { size } = statSync(path);
  const found: string[] = [];
  for (const blob of blobs.filter((blob) => statSync(blob, { throwIfNoEntry: false })?.size === size))
    if (await hasChecksum(path, basename(blob))) found.push(blob);
  return found;
}

/** Python calls a cache corrupt if a reference names a missing snapshot, or if a model has no folder of snapshots. */
function tidy(cache: HubCache, emptied: readonly string[]): void {
  for (const snapshot of emptied) prune(snapshot);
  for (const snapshot of emptied.filter((folder) => !existsSync(folder))) {
    const commit = basename(snapshot);
    const references = filesUnder(join(cache.folder, "refs")).filter(
      (path) => readFileSync(path, "utf8").trim() === commit,
    );
    const records =
      snapshot === cache.snapshot(commit)
        ? [
            ...references,
            join(cache.folder, ".no_exist", commit),
            join(cache.folder, "trees", `${commit}.json`),
          ]
        : [join(dirname(snapshot), ".no_exist")];
    for (const path of records) rmSync(path, { recursive: true, force: true });
  }
  if (["snapshots", "blobs"].every((part) => filesUnder(join(cache.folder, part)).length === 0)) {
    for (const part of ["refs", ".no_exist", "trees"])
      rmSync(join(cache.folder, part), { recursive: true, force: true });
    if (filesUnder(cache.folder).length === 0) prune(cache.folder);
  }
  if (cache.snapshots().length === 0) rmSync(cache.assets, { recursive: true, force: true });
  prune(cache.assets);
}

async function remove(cache: HubCache, paths: readonly string[]): Promise<Removal> {
  // Hard and symbolic links lead to one inode, whose space is freed only when its last name is removed.
  const sizes = new Map<string, number>();
  const inodeOf = ({ dev, ino }: { dev: bigint; ino: bigint }): string => `${dev}:${ino}`;
  const blobs = new Set<string>();
  for (const path of paths) {
    const file = statSync(path, { bigint: true, throwIfNoEntry: false });
    if (file) sizes.set(inodeOf(file), Number(file.size));
    for (const blob of await blobsBehind(path, cache)) blobs.add(blob);
  }
  let freedBytes = 0;
  function unlink(path: string): void {
    const file = lstatSync(path, { bigint: true });
    rmSync(path);
    if (!file.isFile() || file.nlink > 1) return;
    freedBytes += Number(file.size);
    sizes.delete(inodeOf(file));
  }

  // The snapshots go first, so that a failure leaves no broken link.
  for (const path of paths) unlink(path);
  const stillLinked = new Set(filesUnder(join(cache.folder, "snapshots")).map(linkTargetOf));
  for (const blob of blobs) {
    if (stillLinked.has(blob)) continue;
    const shared = sharedBlobOf(blob);
    unlink(blob);
    if (!shared || !isUnused(shared)) continue;
    unlink(shared);
    rmSync(referenceListOf(shared));
  }
  tidy(
    cache,
    [...new Set(paths.map(dirname))].filter((folder) => basename(folder) !== "blobs"),
  );
  return { freedBytes, sharedBytes: [...sizes.values()].reduce((sum, size) => sum + size, 0) };
}

/** `paths` are files in snapshots, or unfinished downloads. A blob is deleted with the last snapshot that uses it. */
export function removeFromCache(cache: HubCache, paths: readonly string[]): Promise<Removal> {
  return remove(cache, paths).catch((error: unknown) => {
    throw explainFileError(error, cache.folder, "write");
  });
}
