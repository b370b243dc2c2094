/** A program written against the types of an earlier release still compiles. */
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { scratchFolder } from "../../testing/command-line.js";
import { RELEASES, readReleased } from "../../testing/releases.js";

const folder = scratchFolder();
const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

/** Compiles each `Breaks<...>` against the built declarations, and returns what the compiler found. */
function breaksIn(comparisons, release = RELEASES[0]) {
  const from = (name) => `from ${JSON.stringify(pathOf(name))};`;
  const program = [
    `import type * as Old ${from(`fixtures/${release}/api.js`)}`,
    `import type * as New ${from("../../dist/index.js")}`,
    `import type * as Browser ${from("../../dist/browser.js")}`,
    `import type { Breaks } ${from("../../testing/breaking-changes.js")}`,
    ...comparisons.map((comparison) => `((found: \`\${Breaks<${comparison}>}\`): never => found);`),
  ];
  writeFileSync(join(folder, "program.mts"), program.join("\n"));
  const flags =
    "--ignoreConfig --noEmit --strict --skipLibCheck --noErrorTruncation --module nodenext --target es2023";
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [pathOf("../../node_modules/typescript/bin/tsc"), ...flags.split(" "), "program.mts"],
    { cwd: folder, encoding: "utf8" },
  );
  return `${stdout}${stderr}`.split("\n").filter((line) => /^\S/.test(line));
}

const CLASSES = ["Model", "Grammar", "Rewriter", "InputError", "UsageError"];
/** The types that need an argument, which is a stage's state. */
const GENERIC = ["Trainer", "TrainingRequest"];

it.each(RELEASES)("functions, results and types keep the arguments, fields and names of %s", (release) => {
  const read = (name) => readReleased(release, name);
  const namesIn = (name) => read(name).match(/^\w+/gm);
  const types = /^export type \{(.*?)\}/ms.exec(read("api.d.ts"))[1].match(/\w+(?=,)/g);
  const value = (module, name, old = name) =>
    `typeof Old.${old}, typeof ${module}.${name}, "result", "${name}"`;
  const type = (module, name, role = "name") => {
    const applied = GENERIC.includes(name) ? `${name}<{ size: number }>` : name;
    return `Old.${applied}, ${module}.${applied}, "${role}", "${name}"`;
  };
  const constructed = (name) => `(...a: ConstructorParameters<typeof ${name}>) => void`;
  expect(
    breaksIn(
      [
        ...namesIn("exports.txt").map((name) => value("New", name)),
        ...namesIn("browser-exports.txt").map((name) =>
          value("Browser", name, name === "loadModel" ? "loadModelInBrowser" : name),
        ),
        ...types.map((name) => type("New", name)),
        ...namesIn("browser-types.txt").map((name) => type("Browser", name)),
        ...CLASSES.map((name) => type("New", name, "result")),
        `${constructed("Old.InputError")}, ${constructed("New.InputError")}, "result", "InputError"`,
      ],
      release,
    ),
  ).toEqual([]);
});

it("the comparison finds each kind of break, and lets additions pass", () => {
  const old = `(a: { n?: number; kind?: "x" | "y"; on?: (e: { done: number }) => void }) => Promise<{ las: number }[]>`;
  const changes = [
    ["n?: number", "m?: number", "f(0).n"],
    ["n?: number", "n: number", "f(0).n"],
    ["n?: number", "n?: number; m: number", "f(0).m"],
    [`"x" | "y"`, `"x"`, "f(0).kind"],
    ["done: number", "left: number", "f(0).on(0).done"],
    ["})", "}, b: string)", undefined],
    ["void })", "void }, b: string)", "f.1"],
    ["las: number", "las?: number", "f()[].las"],
    ["las: number", "las: number | string", "f()[].las"],
    ["{ las: number }[]", "Iterable<{ las: number }>", "f()"],
    ["n?: number", "n?: number | string; m?: number", undefined],
    ["done: number }", "done: number } | { stage: string }", undefined],
    ["las: number", "las: number; uas: number", undefined],
  ];
  const found = breaksIn(changes.map(([from, to]) => `${old}, ${old.replace(from, to)}, "result", "f"`));
  expect(found.map((line) => /Type '"(.*)"'/.exec(line)?.[1])).toEqual(
    changes.flatMap(([, , path]) => path ?? []),
  );
});
