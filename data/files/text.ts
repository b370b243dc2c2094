import { concatenate, toUtf8 } from "../conll/encoding.js";
import { InputError } from "../errors/errors.js";
import { displayName, openBytes } from "./input.js";

/** Reads a small file that a user wrote, in UTF-8 or UTF-16, with or without a byte-order mark. */
export async function readText(path: string): Promise<string> {
  const file = displayName(path);
  const chunks: Uint8Array[] = [];
  for await (const chunk of toUtf8(openBytes(path), file)) chunks.push(chunk);
  const text = new TextDecoder().decode(concatenate(chunks));
  const lines = text.split("\n");
  const broken = lines.findIndex((line) => line.includes("\uFFFD"));
  if (broken < 0) return text.replaceAll("\uFEFF", "");
  throw InputError.at(
    { file, line: broken + 1 },
    "the line has bytes that are not UTF-8; save the file as UTF-8",
  );
}
