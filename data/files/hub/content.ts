/** Detects error pages that a mirror or a proxy sends in place of a model's file, and checks the hub's checksums. */
import { createHash } from "node:crypto";
import { open, readFile, stat } from "node:fs/promises";
import { rememberedSha256 } from "../checksum.js";

/** Says what is wrong with the content of a file that is named `file`, as in "is a web page". */
export type FindFault = (path: string, file: string) => Promise<string | undefined>;

/** How much of a file is read to detect an error message, which is always shorter. */
const START_BYTES = 2 ** 14;
/** The hub keeps no file of this size in git itself, and no larger file is parsed as JSON. */
const MOST_TEXT_BYTES = 2 ** 27;
const ERROR_KEYS = /^(errors?|message|msg|detail)$/i;

async function startOf(path: string): Promise<string> {
  const file = await open(path);
  const { buffer, bytesRead } = await file.read(Buffer.alloc(START_BYTES)).finally(() => file.close());
  return buffer.toString("utf8", 0, bytesRead).replace(/^\uFEFF/, "");
}

function objectIn(text: string): object | undefined {
  try {
    const value = JSON.parse(text.replace(/^\uFEFF/, ""));
    return (typeof value === "object" && value) || undefined;
  } catch {
    return undefined;
  }
}

/** Finds the faults that do not depend on a file's format, apart from whether it is JSON. */
export const findGeneralFault: FindFault = async (path, file) => {
  const [start, { size }] = [await startOf(path), await stat(path)];
  if (size === 0) return "is empty";
  if (/^\s*<(!doctype|html|\?xml)/i.test(start)) return "is a web page";
  if (start.startsWith("version https://git-lfs")) return "is a Git LFS pointer";
  const short = objectIn(start);
  // In a vocabulary, "error" is a word like any other, and its value is a number.
  const error = Object.entries(short ?? {}).find(
    ([key, value]) => ERROR_KEYS.test(key) && typeof value !== "number",
  );
  if (error) return `is an error message (${JSON.stringify(error[1]).slice(0, 200)})`;
  if (!file.endsWith(".json")) return short ? "is JSON" : undefined;
  return short || size > MOST_TEXT_BYTES || objectIn(await readFile(path, "utf8"))
    ? undefined
    : "is not whole JSON";
};

/** The checksum by which the hub names a small file. */
export async function gitHashOf(path: string): Promise<string | undefined> {
  if ((await stat(path)).size > MOST_TEXT_BYTES) return undefined;
  const bytes = await readFile(path);
  return createHash("sha1").update(`blob ${bytes.length}\0`).update(bytes).digest("hex");
}

/** `checksum` is a SHA-256 or a git hash, as in the name of a blob. Returns false if the file cannot be read. */
export async function hasChecksum(path: string, checksum: string): Promise<boolean> {
  const sumOf = checksum.length === 64 ? rememberedSha256 : gitHashOf;
  return (await sumOf(path).catch(() => undefined)) === checksum;
}

export async function firstWithChecksum(
  paths: readonly string[],
  checksum: string,
): Promise<string | undefined> {
  for (const path of paths) if (await hasChecksum(path, checksum)) return path;
  return undefined;
}
