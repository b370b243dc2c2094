/** Writes a file whole or not at all: into a temporary file beside it, which then takes its name. */
import { constants, createWriteStream, rmSync, type Stats } from "node:fs";
import { access, chmod, open, realpath, rename, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { InputError, UsageError } from "../errors/errors.js";
import { STANDARD_STREAM } from "./input.js";
import { explainFileError } from "./system-errors.js";

export type Chunks = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>;

const temporaryFiles = new Set<string>();

/** Removes unfinished files. For a process that is about to end on a signal. */
export function removeTemporaryFiles(): void {
  for (const temporary of temporaryFiles) rmSync(temporary, { force: true });
}

function statIfPresent(path: string): Promise<Stats | undefined> {
  return stat(path).catch(() => undefined);
}

/** Whether `path` is, or would become, a plain file rather than a stream or a device. */
export async function isOrdinaryFile(path: string): Promise<boolean> {
  return path !== STANDARD_STREAM && ((await statIfPresent(path))?.isFile() ?? true);
}

/** Fails now if `path` could not be written later, after long work. */
export async function checkWritable(path: string): Promise<void> {
  if (path === STANDARD_STREAM) return;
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

/** Guards a file that is to be read from being replaced by one of another kind. */
export async function checkNotInput(output: string, inputs: readonly (string | undefined)[]): Promise<void> {
  const target = await statIfPresent(output);
  if (!target?.isFile()) return;
  for (const input of inputs) {
    const source = input === undefined ? undefined : await statIfPresent(input);
    if (source?.ino !== target.ino || source.dev !== target.dev) continue;
    throw new UsageError(`the output would overwrite ${input}; name another file`);
  }
}

function pipeTo(chunks: Chunks, path: string, sink: Writable): Promise<void> {
  return path.endsWith(".gz") ? pipeline(chunks, createGzip(), sink) : pipeline(chunks, sink);
}

async function replaceFile(path: string, chunks: Chunks, existing: Stats | undefined): Promise<void> {
  const target = existing ? await realpath(path) : path;
  // A process id would not do: threads share one, and machines that share a folder repeat them.
  const temporary = join(
    dirname(target),
    `.${basename(target).slice(0, 60)}.${Math.random().toString(36).slice(2)}.tmp`,
  );
  temporaryFiles.add(temporary);
  try {
    const handle = await open(temporary, "w");
    await pipeTo(chunks, path, handle.createWriteStream({ flush: true, highWaterMark: 2 ** 20 }));
    if (existing) await chmod(temporary, existing.mode);
    await rename(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
    temporaryFiles.delete(temporary);
  }
}

/** Writes to `path`, gzipped if it ends in `.gz`; `-` is standard output. */
export async function writeOutput(path: string, chunks: Chunks): Promise<void> {
  await checkWritable(path);
  try {
    if (path === STANDARD_STREAM) {
      for await (const chunk of chunks) await writeToStandardOutput(chunk);
      return;
    }
    const existing = await statIfPresent(path);
    // A device or a named pipe must be written to, not replaced.
    if (existing && !existing.isFile()) await pipeTo(chunks, path, createWriteStream(path));
    else await replaceFile(path, chunks, existing);
  } catch (error) {
    throw explainFileError(error, path === STANDARD_STREAM ? "standard output" : path, "write");
  }
}

function writeToStandardOutput(chunk: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(chunk, (error) => (error ? reject(error) : resolve()));
  });
}
