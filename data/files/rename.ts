/** Renames a file or a folder. All of Stemma's renames go through here. */
import { rename } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { errorCode } from "./system-errors.js";

/** The errors that Windows gives while a virus scanner, the search indexer or a reader has either path open. */
const IN_USE = ["EPERM", "EACCES", "EBUSY"];
/** The waits between attempts, in milliseconds. They add up to about ten seconds. */
const PAUSES = [10, 20, 40, 80, 160, 320, 640, ...Array<number>(9).fill(1000)];

/** Like Node's `rename`, but on Windows it waits for another program to close the file. */
export async function renameWithRetries(from: string, to: string): Promise<void> {
  for (const pause of process.platform === "win32" ? PAUSES : []) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!IN_USE.includes(errorCode(error) ?? "")) throw error;
    }
    await sleep(pause);
  }
  await rename(from, to);
}
