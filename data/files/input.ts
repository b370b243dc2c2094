/** Opens a file or standard input as a stream of bytes. */
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { checkInflation } from "../conll/binary-formats.js";
import { concatenate, withLongFirstChunk } from "../conll/encoding.js";
import { InputError } from "../errors/errors.js";
import { guard } from "./input-guard.js";
import { withLostLetterWarning } from "./lost-letters.js";
import { displayName, STANDARD_STREAM } from "./paths.js";
import { explainFileError } from "./system-errors.js";

export { displayName, STANDARD_STREAM };

/** An input whose first bytes have already been inspected. `bytes` still yields all of it. */
export interface OpenedInput {
  path: string;
  bytes: AsyncGenerator<Uint8Array>;
}

interface ByteOptions {
  /** An input that is already open. It is taken from this list and read, instead of opening its path again. */
  opened?: OpenedInput[];
  onRead?: (bytes: number) => void;
  onWarning?: (message: string) => void;
  chunkBytes?: number;
  /** Set this to false to inspect a file that may not become an input. */
  isGuarded?: boolean;
}

/** Gzip is recognized by its content, so that it works in a pipe and under any name. */
export async function* openBytes(
  path: string,
  { onRead, onWarning, chunkBytes = 2 ** 18, isGuarded = true, opened }: ByteOptions = {},
): AsyncGenerator<Uint8Array> {
  if (isGuarded) guard?.reads(path);
  if (opened?.[0]?.path === path) return yield* (opened.pop() as OpenedInput).bytes;
  const stream =
    path === STANDARD_STREAM ? process.stdin : createReadStream(path, { highWaterMark: chunkBytes });
  try {
    const mayLoseLetters = path === STANDARD_STREAM && process.platform === "win32";
    const source = mayLoseLetters && onWarning ? withLostLetterWarning(stream, onWarning) : stream;
    const chunks = withLongFirstChunk(source, (start) => start.length >= 2);
    const { value: start, done } = await chunks.next();
    if (done) return;
    async function* whole(): AsyncGenerator<Uint8Array> {
      onRead?.(start.length);
      yield start;
      for await (const chunk of chunks) {
        onRead?.(chunk.length);
        yield chunk;
      }
    }
    const isGzip = start[0] === 0x1f && start[1] === 0x8b;
    // Errors of the pipeline surface in the stream that it returns.
    yield* isGzip ? pipeline(whole(), createGunzip({ chunkSize: 2 ** 18 }), () => {}) : whole();
  } catch (error) {
    throw explainFileError(error, displayName(path), "read");
  } finally {
    stream.destroy();
  }
}

/** @internal Returns the first chunk, to detect the format, and a stream of all chunks, including the first. */
export async function peek(
  chunks: AsyncGenerator<Uint8Array>,
): Promise<[start: Buffer, whole: AsyncGenerator<Uint8Array>]> {
  const start = Buffer.from((await chunks.next()).value ?? []);
  async function* whole(): AsyncGenerator<Uint8Array> {
    yield start;
    yield* chunks;
  }
  return [start, whole()];
}

interface WholeFileOptions {
  mostBytes?: number;
  /** Throws if the first bytes show that the rest is not worth reading. */
  checkStart?: (start: Uint8Array) => void;
}

export function tooLarge(path: string, mostBytes: number): InputError {
  const limit = mostBytes >= 2 ** 30 ? `${Math.round(mostBytes / 2 ** 30)} GB` : `${mostBytes / 2 ** 20} MB`;
  return InputError.at(
    { file: displayName(path) },
    `this is larger than the limit of ${limit}; is it the right file?`,
  );
}

export async function readWholeFile(
  path: string,
  { mostBytes = 2 ** 31 - 1, checkStart }: WholeFileOptions = {},
): Promise<Uint8Array> {
  const size = await stat(path).then(
    (file) => (file.isFile() ? file.size : 0),
    () => 0,
  );
  if (size > mostBytes) throw tooLarge(path, mostBytes);
  const chunks: Uint8Array[] = [];
  let [read, inflated] = [0, 0];
  const onRead = (bytes: number): void => {
    read += bytes;
  };
  // Read the file in one piece if possible, which saves joining chunks.
  const bytes = openBytes(path, { chunkBytes: Math.min(2 ** 26, Math.max(2 ** 16, size)), onRead });
  for await (const chunk of withLongFirstChunk(bytes, (start) => start.length >= 512)) {
    if (chunks.push(chunk) === 1) checkStart?.(chunk);
    inflated += chunk.length;
    if (inflated > mostBytes) throw tooLarge(path, mostBytes);
    checkInflation(read, inflated, displayName(path));
  }
  return concatenate(chunks);
}
