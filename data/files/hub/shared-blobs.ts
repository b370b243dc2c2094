/**
 * Newer versions of `huggingface_hub` keep a large file once for all models, as `blobs/XX/HASH` at the top of the cache.
 * A model's own blob is then a link to it, and `HASH.refs` lists those links.
 */
import { existsSync, readdirSync, readFileSync, readlinkSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { errorCode } from "../system-errors.js";
import { cacheFolder } from "./settings.js";

/** The file that marks the store, and its content in the one layout that we know. */
const MARKER = ".huggingface-shared-blobs";
const LAYOUT = "1";

const store = (): string => join(cacheFolder(), "blobs");
export const referenceListOf = (sharedBlob: string): string => `${sharedBlob}.refs`;

/** Returns undefined unless `path` is a symbolic link. Only this one link is followed. */
export function linkTargetOf(path: string): string | undefined {
  try {
    return resolve(dirname(path), readlinkSync(path));
  } catch {
    return undefined;
  }
}

/** The shared blob to which a model's own blob links, if any. */
export function sharedBlobOf(blob: string): string | undefined {
  const target = linkTargetOf(blob);
  const place = target && relative(store(), target).replaceAll(sep, "/");
  return place && /^([\da-f]{2})\/\1[\da-f]{62}$/.test(place) && existsSync(target) ? target : undefined;
}

function blobsOf(repository: string): string[] {
  const folder = join(cacheFolder(), repository, "blobs");
  try {
    return readdirSync(folder).map((blob) => join(folder, blob));
  } catch (error) {
    if (errorCode(error) === "ENOENT" || errorCode(error) === "ENOTDIR") return [];
    throw error;
  }
}

/** Whether the blob is certainly unused. As in Python, it is kept if the store or its list cannot be read. */
export function isUnused(sharedBlob: string): boolean {
  try {
    if (readFileSync(join(store(), MARKER), "utf8").trim() !== LAYOUT) return false;
    if (!existsSync(referenceListOf(sharedBlob))) return false;
    // The list is only a hint, so the links themselves are read.
    const repositories = readdirSync(cacheFolder()).filter((entry) => entry.includes("--"));
    return repositories.flatMap(blobsOf).every((blob) => linkTargetOf(blob) !== sharedBlob);
  } catch {
    return false;
  }
}
