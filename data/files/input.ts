/** Opens a file or standard input as a stream of bytes. */
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { concatenate, withLongFirstChunk } from "../conll/encoding.js";
import { explainFileError } from "./system-errors.js";

/** The path that means standard input or standard output. */
export const STANDARD_STREAM = "-";

export function displayName(path: string): string {
  return path === STANDARD_STREAM ? "standard input" : path;
}

interface ByteOptions {
  onRead?: (bytes: number) => void;
  chunkBytes?: number;
}

/** Gzip is recognized by its content, so that it works in a pipe and under any name. */
export async function* openBytes(
  path: string,
  { onRead, chunkBytes = 2 ** 18 }: ByteOptions = {},
): AsyncGenerator<Uint8Array> {
  const stream =
    path === STANDARD_STREAM ? process.stdin : createReadStream(path, { highWaterMark: chunkBytes });
  try {
    const chunks = withLongFirstChunk(stream, (start) => start.length >= 2);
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

/** The first chunk, for telling the format by, and all the chunks, that one too. */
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

export async function readWholeFile(path: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  // In one piece where it can be, which saves joining them.
  const size = await stat(path).then(
    (file) => file.size,
    () => 0,
  );
  const chunkBytes = Math.min(2 ** 28, Math.max(2 ** 16, size));
  for await (const chunk of openBytes(path, { chunkBytes })) chunks.push(chunk);
  return concatenate(chunks);
}
