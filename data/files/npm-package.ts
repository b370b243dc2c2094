/** Fetches a package of the npm registry, checks it and unpacks it. None of its scripts run. */
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, readFile, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { InputError } from "../errors/errors.js";
import { withLock } from "./lock.js";
import { fetchTarball } from "./npm-tarball.js";
import { renameWithRetries } from "./rename.js";
import { explainFileError } from "./system-errors.js";

export interface NpmPackage {
  name: string;
  version: string;
  /** The checksum of the package's tarball, as a lock file gives it. */
  integrity: string;
  /** Whether to unpack a file, by its path in the package. */
  keeps(path: string): boolean;
}

async function fetchChecked({ name, version, integrity }: NpmPackage, folder: string): Promise<string> {
  const tarball = await fetchTarball(name, version, folder);
  const digest = createHash("sha512").update(await readFile(tarball));
  if (`sha512-${digest.digest("base64")}` === integrity) return tarball;
  throw new InputError(
    `the registry's ${name} ${version} has the wrong checksum, and was not kept; check npm's settings`,
  );
}

/** Unpacks the package as `folder`, whole or not at all, unless that folder exists. */
export async function fetchPackage(wanted: NpmPackage, folder: string, onFetch?: () => void): Promise<void> {
  if (existsSync(folder)) return;
  const draft = `${folder}.partial`;
  async function unpack(): Promise<true> {
    if (existsSync(folder)) return true;
    onFetch?.();
    await rm(draft, { recursive: true, force: true });
    await mkdir(draft);
    try {
      const [file, { extract }] = [await fetchChecked(wanted, draft), await import("tar")];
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
