/** Holds the library's messages to data/errors/message.ts. Only the command line's own files may spell flags. */
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const LIBRARY = ["data", "features", "models", "parser", "experiments", "scripts/library", "scripts/server"];
/** The prefix `--no-`, and the flags of npm, Node and Slurm. */
const OTHER_PROGRAMS =
  /^--(?:no|global|input-type|account|clusters?|parsable2?|noheader|all|array|states|format|name|user|allocations|jobs)$/;
/** The first calls package managers, and the second describes the keys of a spec for its JSON Schema. */
const EXEMPT = ["data/files/npm-tarball.ts", "experiments/spec/schema.ts"];
const root = new URL("../", import.meta.url);

/** The source files of a folder, without their comments. */
function sourcesIn(folder: string): { path: string; code: string }[] {
  return readdirSync(new URL(folder, root), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts") && !name.endsWith(".test.ts"))
    .map((name) => posix.join(folder, name.replaceAll("\\", "/")))
    .map((path) => ({
      path,
      code: readFileSync(new URL(path, root), "utf8").replace(/^\s*(\/\*\*[\s\S]*?\*\/|\/\/.*)/gm, ""),
    }));
}

const sources = LIBRARY.flatMap(sourcesIn);

/** A command to type stands in backticks, and starts with the program's name. */
function handwrittenFlags(code: string): string[] {
  const withoutCommands = code.replace(/`(?:stemma|npm|npx) [^`]*`/g, "");
  const flags = withoutCommands.match(/(?<=["`]|[\w,;:}] )--[a-z][a-z\d-]*[a-z\d](?![\w[.]\w)/g) ?? [];
  return flags.filter((name) => !OTHER_PROGRAMS.test(name));
}

test("no message of the library spells a flag by hand", () => {
  expect(handwrittenFlags('"--a1 needs --b2; run `stemma train --c3`"; x[--i]')).toEqual(["--a1", "--b2"]);
  const found = sources
    .filter(({ path }) => !EXEMPT.includes(path))
    .flatMap(({ path, code }) => handwrittenFlags(code).map((name) => `${path}: ${name}`));
  expect(found).toEqual([]);
});

test("a template that holds a flag has the tag msg, or it would print [object Object]", () => {
  const lines = sources.flatMap(({ code }) => code.split("\n").filter((line) => line.includes("{flag(")));
  expect(lines.length).toBeGreaterThan(50);
  expect(lines.filter((line) => !line.includes("msg`"))).toEqual([]);
});

test("every option that a message names has a flag", () => {
  const commands = ["scripts/commands", "scripts/flags", "scripts/terminal"]
    .flatMap(sourcesIn)
    .map(({ code }) => code);
  const help = [readFileSync(new URL("docs/options.md", root), "utf8"), ...commands].join("\n");
  const named = sources.flatMap(({ code }) => [...code.matchAll(/\bflag\("(\w+)"/g)].map(([, name]) => name));
  expect(named).toContain("maxWords");
  const kebab = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  expect(named.filter((name) => !new RegExp(`--(no-)?${kebab(name)}(?![\\w-])`).test(help))).toEqual([]);
});
