import { mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { scratchFolder } from "../../testing/command-line.js";
import { collectSentences } from "../conll/sentence.js";
import { convert } from "../conversion/convert.js";
import { readText } from "./text.js";
import { readTreebank } from "./treebank.js";
import { validate } from "./validation.js";

const scratch = scratchFolder();
const tree = (form) => `1\t${form}\t_\t_\t_\t_\t0\troot\t_\t_\n\n`;

function folderOf(files) {
  const folder = mkdtempSync(join(scratch, "case-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

async function read(path) {
  const warnings = [];
  const sentences = await collectSentences(
    readTreebank(path, { onWarning: (message) => warnings.push(message) }),
  );
  return { forms: sentences.map(({ words }) => words[0].form).join(" "), warnings };
}

test("a folder gives its treebanks once each, in natural order, and names what it leaves out", async () => {
  const folder = folderOf({
    "part10/a.conllu": tree("d"),
    "part2/10.CONLL": tree("c"),
    "part2/9.conllu.gz": gzipSync(tree("b")),
    "Part1.txt": `# sent_id = 1\n${tree("a")}`,
    "notes.txt": "to do",
    ...Object.fromEntries(
      ["README.md", "._a.conllu", "a.conllu~", "not-to-release/a.conllu"].map((name) => [name, tree("x")]),
    ),
  });
  symlinkSync(folder, join(folder, "part2/loop"));
  expect(await read(folder)).toEqual({
    forms: "a b c d",
    warnings: [`${folder}: left out what is not CoNLL: notes.txt`],
  });
});

test("a folder of training and test sets is warned of, and one without treebanks refused", async () => {
  const { warnings } = await read(
    folderOf({ "xx-ud-train.conllu": tree("a"), "xx-ud-test.conllu": tree("b") }),
  );
  expect(warnings).toEqual([expect.stringContaining("xx-ud-test.conllu are read as one treebank")]);
  await expect(read(folderOf({ "a.txt": "text" }))).rejects.toThrow("found no CoNLL files in this folder");
});

test("phrase-structure trees are converted from a folder too", async () => {
  const folder = folderOf({
    "b/10.mrg": "(S (NN c))",
    "b/9": "( (S (NN b)))",
    "a.mrg": "(S (NN a))",
    "a.txt": "(a text)",
  });
  expect((await collectSentences(convert(folder))).map(({ words }) => words[0].form)).toEqual([
    "a",
    "b",
    "c",
  ]);
});

const bytes = (hex) => Buffer.concat([Buffer.from(hex, "hex"), Buffer.alloc(600, "\n\xe9", "latin1")]);
const tar = Buffer.from(`${"a.conllu".padEnd(257, "\0")}ustar`.padEnd(512, "\0") + tree("a"));

test.each([
  ["compressed with xz; unpack it first", bytes("fd377a585a00")],
  ["compressed with bzip2", bytes("425a6839314159265359")],
  ["compressed with Zstandard", bytes("28b52ffd")],
  ["compressed with gzip", gzipSync(gzipSync(tree("a")))],
  ["a tar archive", gzipSync(tar)],
  ["a zip archive", zipSync({ "a.conllu": Buffer.from(tree("a")) })],
  ["an Office document", zipSync({ "[Content_Types].xml": Buffer.from("<a/>") })],
  ["a model", zipSync({ "manifest.json": Buffer.from("{}") })],
])("what is %s is refused once, by every reader", async (what, content) => {
  const path = join(folderOf({ a: content }), "a");
  for (const reader of [read, readText, (path) => validate(path).next()])
    await expect(reader(path)).rejects.toMatchObject({
      faults: [{ message: expect.stringContaining(`this is ${what}`) }],
    });
});
