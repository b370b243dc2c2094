import { createHash } from "node:crypto";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { isFolder } from "../../data/files/folders.js";
import { openBytes } from "../../data/files/input.js";

/** Hashes a file's uncompressed content, so gzipping the file changes nothing. A folder stands for all that is in it. */
export async function sha256OfFile(path: string): Promise<string> {
  const hash = createHash("sha256");
  if (await isFolder(path))
    for (const name of (await readdir(path)).sort()) hash.update(await sha256OfFile(join(path, name)));
  else for await (const chunk of openBytes(path)) hash.update(chunk);
  return hash.digest("hex");
}
