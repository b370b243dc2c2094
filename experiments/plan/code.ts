/** Identifies the code that decides a cell's result. The version cannot: it stays the same while a checkout changes. */
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { packagePath } from "../../data/files/package.js";

/** The command line, the analyses and the report decide no result. */
const FOLDERS = [
  "data",
  "features",
  "models",
  "parser",
  "experiments/evaluation",
  "experiments/plan",
  "experiments/runner",
];
/** These do arithmetic, and which of them are installed decides the back end. */
const LIBRARIES = /^(@tensorflow|@huggingface|onnxruntime)/;

function installedVersion(name: string, manifest: string): string | undefined {
  const folders = createRequire(manifest).resolve.paths(name) ?? [];
  const path = folders.map((folder) => join(folder, name, "package.json")).find((file) => existsSync(file));
  return path && JSON.parse(readFileSync(path, "utf8")).version;
}

/** Of a built package, wherever it lies. */
export function hashOfCode(root: string): string {
  const hash = createHash("sha256");
  for (const folder of FOLDERS) {
    const names = readdirSync(join(root, "dist", folder), { recursive: true, encoding: "utf8" });
    for (const name of names.map((name) => name.replaceAll("\\", "/")).sort())
      if (name.endsWith(".js"))
        hash.update(`${folder}/${name}\0`).update(readFileSync(join(root, "dist", folder, name)));
  }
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
