/** Lets tests import the build, as Node loads it. Through Vitest's own loader, each use of an import is a call, which slows hot loops, and workers could not load the source. */
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin } from "vitest/config";

const root = fileURLToPath(new URL("..", import.meta.url));
/** Matches a test that mocks a module, which only Vitest's own loader can do. */
const MOCKS_MODULES = /\bvi\.(mock|doMock|resetModules)\(/;

export const builtModules: Plugin = {
  name: "built-modules",
  enforce: "pre",
  resolveId(source, importer = "") {
    const isTest = importer.endsWith(".test.ts") || relative(root, importer).startsWith("testing");
    if (!source.startsWith(".") || !isTest || MOCKS_MODULES.test(readFileSync(importer, "utf8")))
      return undefined;
    const built = join(root, "dist", relative(root, join(dirname(importer), source)));
    return existsSync(built) ? built : undefined;
  },
};

/** Builds the package. Vitest calls this before any test, so that none sees a stale build. */
export function setup(): void {
  execSync("npm run --silent --ignore-scripts build", { cwd: root, stdio: "inherit" });
}
