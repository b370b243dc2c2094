/** Finds an encoder's files, in a folder or on the hub. */
import { existsSync, readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../../data/errors/errors.js";
import { rememberedSha256 } from "../../data/files/checksum.js";
import { type HubListeners, HubModel, isHubName } from "../../data/files/hub.js";
import { guard } from "../../data/files/input-guard.js";
import { ALTERNATIVES, collect, type EncoderFiles, readConfig, WEIGHT_FILES } from "./files.js";

export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

/** A folder of that name wins over the hub. */
export async function findEncoder(name: string, listeners: HubListeners = {}): Promise<EncoderFiles> {
  if (isFolder(name))
    return collect(resolve(name), async (file) =>
      existsSync(join(name, file)) ? resolve(name, file) : undefined,
    );
  if (existsSync(name) || !isHubName(name))
    throw InputError.at(
      { file: name },
      "this encoder is not a folder, nor a name on Hugging Face; name one with --encoder",
    );
  const hub = new HubModel(name, listeners);
  const find = (file: string): Promise<string | undefined> => hub.file(file, ALTERNATIVES.includes(file));
  const commit = await hub.commit();
  const files = await collect(name, find);
  // If main has moved since part of it was cached, that part is of another version.
  return commit && commit !== (await hub.commit()) ? collect(name, find) : files;
}

/** Each commit in the hub's cache that has all these files. */
export async function cachedVersions(name: string, files: readonly string[]): Promise<EncoderFiles[]> {
  const folders = isFolder(name) || !isHubName(name) ? [] : await new HubModel(name).foldersWith(files);
  return folders.map((folder) => ({
    name,
    paths: Object.fromEntries(files.map((file) => [file, join(folder, file)])),
  }));
}

/** Undefined unless the hub's cache has its weights, and they are of an architecture that Stemma runs. */
export async function cachedEncoder(name: string): Promise<{ path: string; bytes: number } | undefined> {
  const [path] = await new HubModel(name).foldersWith(["config.json", WEIGHT_FILES[0]]);
  if (!path) return undefined;
  try {
    readConfig({ name, paths: { "config.json": join(path, "config.json") } });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
  const sizes = readdirSync(path).map(
    (file) => statSync(join(path, file), { throwIfNoEntry: false })?.size ?? 0,
  );
  return { path, bytes: sizes.reduce((sum, size) => sum + size) };
}

export async function checksumsOf({ paths }: EncoderFiles): Promise<Record<string, string>> {
  const checksums: Record<string, string> = {};
  for (const [file, path] of Object.entries(paths)) {
    guard?.reads(path);
    checksums[file] = await rememberedSha256(path);
  }
  return checksums;
}
