import { createHash } from "node:crypto";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { isFolder } from "../../data/files/folders.js";
import { openBytes } from "../../data/files/input.js";
import { isMapping } from "../spec/values.js";

/** Hashes a value, ignoring the order of keys and the keys without a value. */
export function hashOf(value: unknown): string {
  const text = JSON.stringify(value, (_, part: unknown) =>
    isMapping(part) ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part,
  );
  return createHash("sha256").update(text).digest("hex").slice(0, 20);
}

/** Hashes a file's uncompressed content, so gzipping the file changes nothing. A folder stands for all that is in it. */
export async function sha256OfFile(path: string): Promise<string> {
  const hash = createHash("sha256");
  if (await isFolder(path))
    for (const name of (await readdir(path)).sort()) hash.update(await sha256OfFile(join(path, name)));
  else for await (const chunk of openBytes(path)) hash.update(chunk);
  return hash.digest("hex");
}
