/** Lets one process at a time work on a path. The lock of a killed process goes stale in ten seconds. */
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { errorCode, explainFileError } from "./system-errors.js";

const ignore = (): void => {};

/** A process that stalls may lose its lock. `work` can check that with `isHeld`, and return undefined to run again. */
export async function withLock<Result>(
  path: string,
  work: (isHeld: () => boolean) => Promise<Result | undefined>,
  onWait?: () => void,
): Promise<Result> {
  const { lock } = await import("proper-lockfile");
  // The library would end the process on this signal, which Node ignores so that the write can fail with an error.
  if (!process.listeners("SIGXFSZ").includes(ignore)) process.on("SIGXFSZ", ignore);
  const lockfilePath = join(dirname(path), `.${basename(path)}.lock`);
  for (let waits = 0; ; waits++) {
    let isHeld = true;
    const onCompromised = (): void => {
      isHeld = false;
    };
    const release = await lock(path, { lockfilePath, realpath: false, onCompromised }).catch((error) => {
      if (errorCode(error) !== "ELOCKED") throw explainFileError(error, path, "write");
    });
    if (release) {
      const result = await work(() => isHeld).finally(() => release().catch(() => {}));
      if (result !== undefined) return result;
    } else if (waits === 0) onWait?.();
    await sleep(100);
  }
}
