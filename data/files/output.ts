/** Writes a file whole or not at all: into a temporary file beside it, which then takes its name. */
import { constants, createWriteStream, type Stats } from "node:fs";
import { access, chmod, open, realpath, stat } from "node:fs/promises";
import { dirname } from "node:path";
import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { InputError } from "../errors/errors.js";
import { STANDARD_STREAM } from "./input.js";
import { guard } from "./input-guard.js";
import { renameWithRetries } from "./rename.js";
import { explainFileError } from "./system-errors.js";
import { withTemporaryFile } from "./temporary.js";

export type Chunks = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>;

/** Matches the path of an open descriptor. It is never replaced, since its file may be open for appending. */
const DESCRIPTOR = /^\/(dev\/(stdout|stderr|fd\/\d+)|proc\/self\/fd\/\d+)$/;

function statIfPresent(path: string): Promise<Stats | undefined> {
  return stat(path).catch(() => undefined);
}

/** Whether `path` is, or would become, a plain file rather than a stream or a device. */
export async function isOrdinaryFile(path: string): Promise<boolean> {
  return (
    path !== STANDARD_STREAM && !DESCRIPTOR.test(path) && ((await statIfPresent(path))?.isFile() ?? true)
  );
}

/** Fails now if `path` could not be written later, after long work. */
export async function checkWritable(path: string): Promise<void> {
  if (path === STANDARD_STREAM) return;
  guard?.writes(path);
  const existing = await statIfPresent(path);
  if (existing?.isDirectory() || path.endsWith("/")) {
    throw InputError.at({ file: path }, "cannot write: this is a folder; name a file");
  }
  try {
    await access(existing ? path : `${dirname(path)}/.`, constants.W_OK);
  } catch (error) {
    throw explainFileError(error, path, "write");
  }
}

function pipeTo(chunks: Chunks, path: string, sink: Writable): Promise<void> {
  return path.endsWith(".gz") ? pipeline(chunks, createGzip(), sink) : pipeline(chunks, sink);
}

interface OutputOptions {
  /** Called once the new file is complete. If it throws, the old file stays. */
  beforeReplacing?: (temporary: string) => void | Promise<void>;
}

async function replaceFile(
  path: string,
  chunks: Chunks,
  existing: Stats | undefined,
  options: OutputOptions,
): Promise<void> {
  const target = existing ? await realpath(path) : path;
  await withTemporaryFile(target, async (temporary) => {
    const handle = await open(temporary, "wx");
    await pipeTo(chunks, path, handle.createWriteStream({ flush: true, highWaterMark: 2 ** 20 }));
    if (existing) await chmod(temporary, existing.mode);
    await options.beforeReplacing?.(temporary);
    await renameWithRetries(temporary, target);
  });
}

/** Writes to `path`, gzipped if it ends in `.gz`; `-` is standard output. */
export async function writeOutput(path: string, chunks: Chunks, options: OutputOptions = {}): Promise<void> {
  await checkWritable(path);
  try {
    if (path === STANDARD_STREAM) {
      for await (const chunk of chunks) await writeToStandardOutput(chunk);
      return;
    }
    const existing = await statIfPresent(path);
    // A device or a named pipe must be written to, not replaced.
    if (await isOrdinaryFile(path)) await replaceFile(path, chunks, existing, options);
    else await pipeTo(chunks, path, createWriteStream(path, { flags: existing?.isFile() ? "a" : "w" }));
  } catch (error) {
    throw explainFileError(error, path === STANDARD_STREAM ? "standard output" : path, "write");
  }
}

function writeToStandardOutput(chunk: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(chunk, (error) => (error ? reject(error) : resolve()));
  });
}
