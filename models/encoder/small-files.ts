/** Reads an encoder's files other than its weights. */
import { readFileSync, statSync } from "node:fs";
import { InputError } from "../../data/errors/errors.js";
import { explainFileError } from "../../data/files/system-errors.js";

const MAX_BYTES = 2 ** 27;

export function readSmallFile(path: string): Uint8Array {
  try {
    if (statSync(path).size <= MAX_BYTES) return readFileSync(path);
  } catch (error) {
    throw explainFileError(error, path, "read");
  }
  throw InputError.at(
    { file: path },
    "this is over 128 MB, which is too large for an encoder's tokenizer or config",
  );
}

/** A file that the encoder lacks reads as an empty object. */
export function readJson(path: string | undefined): Record<string, unknown> {
  if (path === undefined) return {};
  const text = new TextDecoder().decode(readSmallFile(path));
  try {
    return Object(JSON.parse(text));
  } catch {
    throw InputError.at({ file: path }, "this is not JSON; fetch the encoder again");
  }
}
