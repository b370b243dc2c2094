import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  linkSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeEach, expect, test, vi } from "vitest";
import { STEMMA, scratchFolder } from "../../testing/command-line.js";

const MODEL = fileURLToPath(
  new URL("../../parser/engine/model/fixtures/v1-transition.stemma", import.meta.url),
);
const TREE = "1\tGoats\t_\tNOUN\t_\t_\t2\tnsubj\t_\t_\n2\teat\t_\tVERB\t_\t_\t0\troot\t_\t_\n\n";
const scratch = scratchFolder();
let folder = "";
const at = (name) => join(folder, name);
const read = (name) => readFileSync(at(name), "utf8");

function shell(line) {
  const env = { ...process.env, NODE: process.execPath, STEMMA, MODEL };
  return spawnSync("sh", ["-c", `stemma() { "$NODE" "$STEMMA" "$@"; }; ${line}`], {
    cwd: folder,
    env,
    encoding: "utf8",
  });
}

beforeEach(() => {
  folder = mkdtempSync(join(scratch, "case-"));
  for (const name of ["x.conllu", "other.conllu"]) writeFileSync(at(name), TREE);
  symlinkSync("x.conllu", at("soft"));
  linkSync(at("x.conllu"), at("hard"));
});

test.each([
  "stemma train -o x.conllu < x.conllu",
  "cat x.conllu | stemma train -o x.conllu",
  "stemma train other.conllu --dev soft -o hard",
  "stemma transform delex /dev/stdin -o soft < hard",
  "stemma transform delex other.conllu x.conllu >> hard",
  "stemma transform delex . -o x.conllu",
  'stemma parse -m "$MODEL" < x.conllu >> x.conllu',
  'stemma parse -m "$MODEL" --input horizontal -o x.conllu < soft',
  "stemma thesaurus -o x.conllu < x.conllu",
])("`%s` is refused", (line) => {
  const { status, stderr } = shell(line);
  expect([status, read("x.conllu")]).toEqual([2, TREE]);
  expect(stderr).toMatch(/the output (would overwrite|is redirected into)/);
});

test.each([
  ["a skipped sentence", `${TREE}1\tbroken\n\n`],
  ["a last comment", `${TREE}# to do\n`],
  ["PHEAD", TREE.replace("root\t_\t_", "root\t0\troot")],
  ["semantic roles", "1\teat\t_\t_\tV\t_\t_\t_\t0\t_\tROOT\t_\tY\teat.01\t_\n"],
])("parsing in place is refused if it would lose %s", (_, text) => {
  writeFileSync(at("x.conllu"), text);
  const { status, stderr } = shell('stemma parse -m "$MODEL" --skip-invalid -o soft < x.conllu');
  expect([status, read("x.conllu")]).toEqual([2, text]);
  expect(stderr).toContain("would be lost");
});

test("parsing in place works if nothing is left out", () => {
  writeFileSync(at("x.conllu"), TREE.replace(/\d\t(nsubj|root)/g, "_\t_"));
  const { stdout } = shell('stemma parse -m "$MODEL" x.conllu');
  expect(shell('stemma parse -m "$MODEL" --skip-invalid x.conllu -o soft').status).toBe(0);
  expect([read("x.conllu"), stdout]).toEqual([stdout, expect.stringContaining("\t0\t")]);
});

test("/dev/stdout adds to a file that is open for appending", () => {
  shell("stemma transform projectivize x.conllu -o /dev/stdout >> other.conllu");
  expect(read("other.conllu")).toBe(TREE + TREE);
});

test("a later run clears what a killed one left, and nothing of a live one or the user", async () => {
  const hidden = () =>
    readdirSync(folder)
      .filter((name) => name.startsWith("."))
      .sort();
  const [killed, live] = ["y", "z"].map((name) =>
    spawn(process.execPath, [STEMMA, "transform", "delex", "-o", at(name)]),
  );
  await vi.waitUntil(() => hidden().length === 2, { timeout: 60_000 });
  const [, ofLive] = hidden();
  killed.kill("SIGKILL");
  await once(killed, "exit");
  for (const name of [".y.k3j4h5g6f7d.tmp", ".y.notes.tmp"]) {
    writeFileSync(at(name), "");
    utimesSync(at(name), 0, 0);
  }
  shell("stemma transform delex x.conllu -o y");
  const left = hidden();
  live.stdin.end(TREE);
  expect([left, await once(live, "exit")]).toEqual([
    [".y.notes.tmp", ofLive],
    [0, null],
  ]);
});

const CURVE = "stemma curve x.conllu --test other.conllu --sizes 1 --seeds 1 --epochs 1 --threads 1 -o out";

test.each([
  ["results.csv", CURVE],
  ["plan.json", CURVE],
  ["model.json", 'stemma export "$MODEL" -o out'],
])("the user's own %s is refused before any work", (name, line) => {
  mkdirSync(at("out"));
  writeFileSync(at(`out/${name}`), '{"formatVersion": 1}');
  const { status, stderr } = shell(line);
  expect([status, readdirSync(at("out")), read(`out/${name}`)]).toEqual([1, [name], '{"formatVersion": 1}']);
  expect(stderr).toContain(`${name}: Stemma did not write this`);
});

test("a report replaces its own files, also in a folder with no record, but none that the user changed", {
  tags: ["slow"],
}, () => {
  expect(shell(CURVE).status).toBe(0);
  rmSync(at("out/.stemma-files.json"));
  writeFileSync(at("out/report.html"), "as release 0.1.0 wrote it");
  expect([shell("stemma report out").status, read("out/report.html")]).toEqual([
    0,
    expect.stringContaining("<html"),
  ]);
  const table = `out/tables/${readdirSync(at("out/tables"))[0]}`;
  writeFileSync(at(table), "edited");
  expect([shell("stemma report out").status, read(table)]).toEqual([1, "edited"]);
});
