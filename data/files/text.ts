import { concatenate, toUtf8 } from "../conll/encoding.js";
import { InputError } from "../errors/errors.js";
import { displayName, openBytes, tooLarge } from "./input.js";

/** The size limit for files that people write by hand. */
export const MAX_HANDWRITTEN_BYTES = 2 ** 20;

/** Reads a small file that a user wrote, in UTF-8 or UTF-16, with or without a byte-order mark. */
export async function readText(path: string, mostBytes = 2 ** 26): Promise<string> {
  const file = displayName(path);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of toUtf8(openBytes(path), file)) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > mostBytes) throw tooLarge(path, mostBytes);
  }
  const text = new TextDecoder().decode(concatenate(chunks));
  const broken = text.indexOf("\uFFFD");
  if (broken < 0) return text.replaceAll("\uFEFF", "");
  throw InputError.at(
    { file, line: text.slice(0, broken).replace(/[^\n]+/g, "").length + 1 },
    "the line has bytes that are not UTF-8; save the file as UTF-8",
  );
}
