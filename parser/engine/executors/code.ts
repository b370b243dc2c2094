/**
 * Identifies the code that decides a job's result. The version number would not do, since it stays the same while a
 * checkout changes.
 */
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { packagePath } from "../../../data/files/package.js";

/** The folders whose code affects results. The command line, the analyses and the report do not. */
const FOLDERS = [
  "data",
  "features",
  "models",
  "parser",
  "experiments/evaluation",
  "experiments/plan",
  "experiments/runner",
];
/** The dependencies that affect results, since they split words or do arithmetic. */
const LIBRARIES = /^(@tensorflow|@huggingface|onnxruntime)/;

function installedVersion(name: string, manifest: string): string | undefined {
  const folders = createRequire(manifest).resolve.paths(name) ?? [];
  const path = folders.map((folder) => join(folder, name, "package.json")).find((file) => existsSync(file));
  return path && JSON.parse(readFileSync(path, "utf8")).version;
}

/** Node 20.0 ignores the option `recursive`. */
function filesUnder(root: string, folder: string): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesUnder(root, `${folder}/${entry.name}`) : `${folder}/${entry.name}`,
  );
}

/** The hash of a built package's code, which does not depend on where the package lies. */
export function hashOfCode(root: string): string {
  const hash = createHash("sha256");
  const built = join(root, "dist");
  for (const path of FOLDERS.flatMap((folder) => filesUnder(built, folder).sort()))
    if (path.endsWith(".js")) hash.update(`${path}\0`).update(readFileSync(join(built, path)));
  const manifest = join(root, "package.json");
  const { dependencies, peerDependencies } = JSON.parse(readFileSync(manifest, "utf8"));
  for (const name of Object.keys({ ...dependencies, ...peerDependencies }))
    if (LIBRARIES.test(name)) hash.update(`${name} ${installedVersion(name, manifest)}\0`);
  return hash.digest("hex").slice(0, 20);
}

let current: string | undefined;

export function currentCode(): string {
  current ??= hashOfCode(packagePath("."));
  return current;
}
