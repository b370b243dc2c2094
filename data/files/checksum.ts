import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { mkdir, readFile, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { defaultCache } from "./cache.js";

/** The sums of smaller files are not cached. */
const REMEMBERED_BYTES = 2 ** 25;

/** The SHA-256 of a file, in hexadecimal. */
export async function sha256Of(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20 })) hash.update(chunk);
  return hash.digest("hex");
}

/** Like `sha256Of`, but caches the sum of a large file for as long as its size, inode and change times stay the same. */
export async function rememberedSha256(path: string): Promise<string> {
  const { dev, ino, size, mtimeNs, ctimeNs } = await stat(path, { bigint: true });
  if (size < REMEMBERED_BYTES) return sha256Of(path);
  const folder = join(defaultCache(), "checksums");
  const memo = join(folder, [dev, ino, size, mtimeNs, ctimeNs].join("-"));
  const known = await readFile(memo, "utf8").catch(() => "");
  if (known.length === 64) return known;
  const sum = await sha256Of(path);
  // A cache that cannot be written costs only time.
  await mkdir(folder, { recursive: true })
    .then(() => writeFile(memo, sum))
    .catch(() => {});
  return sum;
}

const isMapping = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Hashes a value, ignoring the order of keys and the keys without a value. */
export function hashOf(value: unknown): string {
  const text = JSON.stringify(value, (_, part: unknown) =>
    isMapping(part) ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part,
  );
  return createHash("sha256").update(text).digest("hex").slice(0, 20);
}
