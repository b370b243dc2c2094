import { constants, existsSync } from "node:fs";
import { access, mkdir } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { errorCode } from "./system-errors.js";

/** Rejects with the system's error unless the folder can be written to, or made. */
export async function checkFolderWritable(path: string): Promise<void> {
  let nearest = resolve(path);
  while (!existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
  await access(nearest, constants.W_OK);
}

/** Makes a folder and its parents. On a read-only file system, Node's own function reports "no such file". */
export async function makeFolder(path: string): Promise<void> {
  try {
    await mkdir(path, { recursive: true });
  } catch (error) {
    if (errorCode(error) === "ENOENT") await checkFolderWritable(path);
    throw error;
  }
}
