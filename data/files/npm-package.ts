/** Fetches a package with the user's own npm, and so by their registry, proxy and credentials. None of its scripts run. */
import { exec } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, readdir, readFile, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { InputError } from "../errors/errors.js";
import { withLock } from "./lock.js";
import { renameWithRetries } from "./rename.js";
import { explainFileError } from "./system-errors.js";

export interface NpmPackage {
  name: string;
  version: string;
  /** Of its tarball, as a lock file gives it. */
  integrity: string;
  /** Whether to unpack a file, by its path in the package. */
  keeps(path: string): boolean;
}

async function pack({ name, version, integrity }: NpmPackage, folder: string): Promise<string> {
  // On Windows only a shell finds npm. The folder goes by the environment, so that the shell never reads it.
  await promisify(exec)(`npm pack ${name}@${version} --ignore-scripts --loglevel error`, {
    env: { ...process.env, npm_config_pack_destination: folder, npm_config_dry_run: "false" },
  }).catch(({ stderr }: { stderr: string }) => {
    const cause = stderr
      .trim()
      .split("\n")
      .slice(0, 3)
      .join("; ")
      .replaceAll(/npm (error|ERR!) /g, "");
    throw new InputError(`npm cannot fetch ${name} (${cause}); check the network and npm's settings`);
  });
  const tarball = join(folder, (await readdir(folder))[0] ?? "");
  if (
    `sha512-${createHash("sha512")
      .update(await readFile(tarball))
      .digest("base64")}` === integrity
  )
    return tarball;
  throw new InputError(
    `the registry's ${name} ${version} has the wrong checksum, and was not kept; check npm's settings`,
  );
}

/** Unpacks it as `folder`, whole or not at all, unless that is there. */
export async function fetchPackage(wanted: NpmPackage, folder: string, onFetch?: () => void): Promise<void> {
  if (existsSync(folder)) return;
  const draft = `${folder}.partial`;
  async function unpack(): Promise<true> {
    if (existsSync(folder)) return true;
    onFetch?.();
    await rm(draft, { recursive: true, force: true });
    await mkdir(draft);
    try {
      const [file, { extract }] = [await pack(wanted, draft), await import("tar")];
      await extract({
        file,
        cwd: draft,
        strict: true,
        preserveOwner: false,
        filter: (path) => wanted.keeps(path.replace(/^package\//, "")),
      });
      await renameWithRetries(join(draft, "package"), folder);
      return true;
    } finally {
      await rm(draft, { recursive: true, force: true });
    }
  }
  try {
    await mkdir(dirname(folder), { recursive: true });
    await withLock(folder, unpack);
  } catch (error) {
    throw explainFileError(error, `${dirname(folder)} (set STEMMA_CACHE for another)`, "write");
  }
}
