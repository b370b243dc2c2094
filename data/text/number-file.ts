/** 32-bit integers in a temporary file. The file has no name, so it disappears with the process, however that ends. */
import { randomUUID } from "node:crypto";
import { openSync, readSync, unlinkSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { explainFileError } from "../files/system-errors.js";

/** A file's handle, as plain data. Worker threads share the descriptor. */
export interface NumberFile {
  descriptor: number;
  length: number;
}

export const CHUNK_LENGTH = 2 ** 18;

function inTemporaryFolder<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw explainFileError(error, `${tmpdir()} (set TMPDIR for another)`, "write");
  }
}

export function createNumberFile(): NumberFile {
  return inTemporaryFolder(() => {
    const path = join(tmpdir(), `stemma-${randomUUID()}`);
    const descriptor = openSync(path, "wx+", 0o600);
    unlinkSync(path);
    return { descriptor, length: 0 };
  });
}

export function writeNumbers(file: NumberFile, numbers: Int32Array, start = file.length): void {
  inTemporaryFolder(() => {
    for (let done = 0; done < numbers.byteLength; ) {
      done += writeSync(file.descriptor, numbers, done, numbers.byteLength - done, 4 * start + done);
    }
  });
  file.length = Math.max(file.length, start + numbers.length);
}

/** The chunk that begins at `start`, as a view of `buffer`. */
export function readNumbers(
  file: NumberFile,
  start: number,
  buffer: Int32Array = new Int32Array(CHUNK_LENGTH),
): Int32Array {
  const numbers = buffer.subarray(0, file.length - start);
  for (let done = 0; done < numbers.byteLength; ) {
    done += readSync(file.descriptor, numbers, done, numbers.byteLength - done, 4 * start + done);
  }
  return numbers;
}

/** Yields the file's chunks. Each is valid only until the next. */
export function* chunksOf(file: NumberFile): Generator<Int32Array> {
  const buffer = new Int32Array(CHUNK_LENGTH);
  for (let start = 0; start < file.length; start += CHUNK_LENGTH) yield readNumbers(file, start, buffer);
}
