/** Finds the test files that replace a module, a method or a global, and so need a process of their own. */
import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const FOLDERS = ["data", "features", "models", "parser", "experiments", "scripts"];

export function mockingTests(): string[] {
  return FOLDERS.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((path) => join(folder, path)),
  )
    .filter((path) => path.endsWith(".test.ts") && /\bvi\./.test(readFileSync(join(root, path), "utf8")))
    .map((path) => path.replaceAll(sep, "/"));
}
