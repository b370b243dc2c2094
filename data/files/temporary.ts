/** The temporary files in which outputs grow. Each name says which process made it, so that a later one can clear it. */
import { readFileSync, readlinkSync, rmSync } from "node:fs";
import { lstat, readdir, rm } from "node:fs/promises";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import CRC32 from "crc-32";
import { errorCode } from "./system-errors.js";

const NAME = /^\..*\.stemma-([\da-f]{8})-(\d+)-[a-z\d]+\.tmp$/s;
const HOUR = 3_600_000;

const unfinished = new Set<string>();
const clearedFolders = new Set<string>();

function orEmpty(read: () => string): string {
  try {
    return read();
  } catch {
    return "";
  }
}

/** Identifies this machine and container, since process ids repeat across those that share a folder. */
function thisMachine(): string {
  const container = orEmpty(() => readlinkSync("/proc/self/ns/pid"));
  // Loading node:crypto for this would slow every start.
  return (CRC32.str(`${hostname()} ${container}`) >>> 0).toString(16).padStart(8, "0");
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
  // A killed process in a container often stays as a zombie.
  return !/\) Z /.test(orEmpty(() => readFileSync(`/proc/${pid}/stat`, "utf8")));
}

/**
 * If the process that made the file cannot be checked, the file's age decides. Release 0.1.0 named its files with
 * `prefix` only.
 */
async function isAbandoned(path: string, prefix: string): Promise<boolean> {
  const name = basename(path);
  const [, machine, pid] = NAME.exec(name) ?? [];
  if (machine === thisMachine()) return !isRunning(Number(pid));
  const hours = (Date.now() - (await lstat(path)).mtimeMs) / HOUR;
  if (machine !== undefined) return hours > 48;
  return (
    hours > 1 && name.startsWith(prefix) && /^(?=.*\d)[a-z\d]{9,13}\.tmp$/.test(name.slice(prefix.length))
  );
}

async function clearAbandoned(folder: string, prefix: string): Promise<void> {
  if (clearedFolders.has(folder)) return;
  clearedFolders.add(folder);
  for (const name of await readdir(folder).catch(() => [])) {
    const path = join(folder, name);
    if (name.startsWith(".") && name.endsWith(".tmp"))
      await isAbandoned(path, prefix)
        .then((abandoned) => (abandoned ? rm(path) : undefined))
        .catch(() => {});
  }
}

/** Gives `work` a path beside `target`, and removes whatever is left there. */
export async function withTemporaryFile(
  target: string,
  work: (path: string) => Promise<void>,
): Promise<void> {
  const [folder, prefix] = [dirname(target), `.${basename(target).slice(0, 60)}.`];
  await clearAbandoned(folder, prefix);
  // Threads share a process id.
  const random = Math.random().toString(36).slice(2);
  const path = join(folder, `${prefix}stemma-${thisMachine()}-${process.pid}-${random}.tmp`);
  unfinished.add(path);
  try {
    await work(path);
  } finally {
    rmSync(path, { force: true });
    unfinished.delete(path);
  }
}

/** Call this before the process ends on a signal. */
export function removeTemporaryFiles(): void {
  for (const path of unfinished) rmSync(path, { force: true });
}
