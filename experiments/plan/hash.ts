import { createHash } from "node:crypto";
import { openBytes } from "../../data/files/input.js";
import { isMapping } from "../spec/values.js";

/** Hashes a value, ignoring the order of keys and the keys without a value. */
export function hashOf(value: unknown): string {
  const text = JSON.stringify(value, (_, part: unknown) =>
    isMapping(part) ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part,
  );
  return createHash("sha256").update(text).digest("hex").slice(0, 20);
}

/** Hashes a file's uncompressed content, so gzipping the file changes nothing. */
export async function sha256OfFile(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of openBytes(path)) hash.update(chunk);
  return hash.digest("hex");
}
