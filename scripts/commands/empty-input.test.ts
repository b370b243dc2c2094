import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { InputError, parseTreebank, writeTreebank } from "../../index.js";
import { scratchFolder, stemma } from "../../testing/command-line.js";

const folder = scratchFolder();
const MODEL = fileURLToPath(
  new URL("../../parser/engine/model/fixtures/v1-tokenizer.stemma", import.meta.url),
);
const GRAMMAR = fileURLToPath(new URL("../../grammar/Everyday.pgf", import.meta.url));
const PATHS = { MODEL, GRAMMAR };

function existing(name) {
  writeFileSync(join(folder, name), "a week's work\n");
  return join(folder, name);
}

function expectRefusal(line, input) {
  const output = existing("out");
  const { status, stderr } = stemma(
    [...line.split(" ").map((word) => PATHS[word] ?? word), "-o", output],
    input,
  );
  expect([status, readFileSync(output, "utf8")]).toEqual([1, "a week's work\n"]);
  expect(stderr).toMatch(/gave nothing to write|is empty|found no/);
}

it("`stemma parse` with empty input leaves an existing output as it was", () =>
  expectRefusal("parse -m MODEL", ""));

it.for([
  ["parse -m MODEL --input text", " \n\n"],
  ["parse -m MODEL --threads 2", "# only a comment\n"],
  ["parse -m MODEL --skip-invalid", "1\tbroken\n\n"],
  ["show --format html", ""],
  ["show --format svg", ""],
  ["transform delex", ""],
  ["convert", ""],
  ["align -", "\n\n"],
  ["project - --source-model MODEL", ""],
  ["gf linearize GRAMMAR --lang Eng", ""],
  ["gf gf2ud GRAMMAR --lang Eng", ""],
  ["gf ud2gf GRAMMAR --lang Eng", ""],
  ["gf probs GRAMMAR", ""],
  ["thesaurus", ""],
  ["clusters", ""],
  ["vectors", ""],
])("`stemma %s` given %j does so too", { tags: ["slow"] }, ([line, input]) => expectRefusal(line, input));

it("the library's writers refuse likewise", async () => {
  const [empty, output] = [join(folder, "empty"), existing("library")];
  writeFileSync(empty, "");
  await expect(writeTreebank(output, [])).rejects.toThrow(InputError);
  await expect(parseTreebank(MODEL, empty, output)).rejects.toThrow(InputError);
  expect(readFileSync(output, "utf8")).toBe("a week's work\n");
});

it.each([
  ["new.conllu", (bytes) => bytes],
  ["new.conllu.gz", gunzipSync],
])("an empty result makes %s, and may replace it while it is empty", async (name, unpack) => {
  await writeTreebank(join(folder, name), []);
  await writeTreebank(join(folder, name), []);
  expect(unpack(readFileSync(join(folder, name))).length).toBe(0);
});
