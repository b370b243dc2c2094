import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { scratchFolder, stemma } from "../../testing/command-line.js";
import { fuzz } from "../../testing/fuzz.js";
import { asText, KINDS, plainText } from "../../testing/plain-text.js";
import { rowOf } from "../kernels/rows.js";
import { trainVectors } from "./train-vectors.js";
import { readVectors } from "./vector-file.js";

const folder = scratchFolder();
function file(content, name = "input") {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}
async function read(path) {
  const { words, matrix } = await readVectors(path);
  return Object.fromEntries(words.map((word, i) => [word, [...rowOf(matrix, i)]]));
}
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

describe("training", () => {
  const text = file(asText(plainText(120_000)), "text");

  it.each([
    ["skip-gram", "1", "v.txt"],
    ["cbow", "1", "v.bin"],
    ["skip-gram", "2", "v.bin.gz"],
  ])("%s on %s threads puts each word nearest to one of its kind", async (method, threads, name) => {
    const flags = ["--method", method, "--threads", threads, "--dimension", "10", "--window", "1"];
    expect(stemma(["vectors", text, ...flags, "-o", join(folder, name)]).status).toBe(0);
    const vectors = await read(join(folder, name));
    const cosine = (a, b) =>
      dot(vectors[a], vectors[b]) / Math.sqrt(dot(vectors[a], vectors[a]) * dot(vectors[b], vectors[b]));
    for (const kind of KINDS) {
      for (const word of kind) {
        const others = KINDS.flat().filter((other) => other !== word);
        expect(kind).toContain(others.sort((a, b) => cosine(word, b) - cosine(word, a))[0]);
      }
    }
  });

  it("gives the same bytes for the same seed, and others for another", async () => {
    const bytes = async (seed) => {
      await trainVectors(text, join(folder, "seeded"), { seed, dimension: 4, epochs: 1 });
      return readFileSync(join(folder, "seeded"), "utf8");
    };
    const [first, again, other] = [await bytes(1), await bytes(1), await bytes(2)];
    expect(again).toBe(first);
    expect(other).not.toBe(first);
  });
});

describe("a file of vectors", () => {
  const floats = (...values) => Buffer.from(Float32Array.from(values).buffer);
  const binary = (end) =>
    Buffer.concat(
      ["2 2\nété ", floats(0.5, -2), `${end}10 `, floats(3, 0.25), end].map((part) => Buffer.from(part)),
    );

  it.each([
    ["word2vec's or fastText's text", "2 2\nété 0.5 -2 \n10 3.0 2.5e-1 \n"],
    ["GloVe's", "été 0.5 -2\n10 3 0.25"],
    ["a Windows editor's", Buffer.from("\uFEFF2 2\r\ne\u0301té\t0.5\t-2\r\n\r\n10 3 .25\r\n", "utf16le")],
    ["word2vec's binary", binary("\n")],
    ["binary without line ends", binary("")],
  ])("may be %s", async (_, content) => {
    expect(await read(file(content))).toEqual({ été: [0.5, -2], 10: [3, 0.25] });
  });

  it.each([
    ["tea pot 7 8", { "tea pot": [7, 8] }, []],
    [". . . 7 8", { ". . .": [7, 8] }, []],
    [" 7 8", {}, ["the row has no word; it is skipped"]],
    ["x 7", {}, ["ragged"]],
    ["x 6 7 8", {}, ["ragged"]],
    ["x nan 8", {}, ['"nan" is not a number']],
    ["caf\xc3 7 8", {}, []],
  ])("may have the odd row %j, anywhere", async (odd, added, expected) => {
    for (const header of ["", "4 2\n"]) {
      for (const at of [0, 1, 3]) {
        const rows = ["a 1 2", "b 3 4", "c 5 6"].toSpliced(at, 0, odd);
        const [path, warnings] = [file(Buffer.from(header + rows.join("\n"), "latin1")), []];
        // Two whole numbers on the first line are a header.
        if (header + at + odd === "0 7 8") continue;
        await readVectors(path, (message) => warnings.push(message));
        expect(await read(path)).toEqual({ a: [1, 2], b: [3, 4], c: [5, 6], ...added });
        expect(warnings).toEqual(expected.map((text) => expect.stringContaining(text)));
      }
    }
  });

  it("give a value or an InputError, however they are damaged", () =>
    fuzz(
      ["2 2\nété 0.5 -2 \n10 3.0 2.5e-1 \n", "a 1 2\nb 3 4\n", binary("\n")],
      (bytes) => readVectors(file(bytes)),
      { runs: 150 },
    ));

  it.each([
    [`2 1\n${"\0".repeat(5000)}`, "vector 1 is damaged"],
    [`a 1 2\nb 1 2\n${"c 1 x\n".repeat(50)}`, "input:3: .*, and 10 more like it"],
  ])("are refused early past the limits (%#)", async (content, message) => {
    await expect(readVectors(file(content))).rejects.toThrow(new RegExp(message));
  });

  it.each([
    ["2 3\na 1 2 3\nb 1 2\n", 'input:3: the rows are ragged: "b" has 2 numbers, not 3'],
    ["2 3\né 1 2\nb 1 2 3\n", "input:2: the rows are ragged"],
    ["a 1 2\nb 1 0,5\n", 'input:2: "0,5" is not a number'],
    ["3 1\na 1\n", "the file ends after 1 vectors"],
    [binary("\n").subarray(0, -4), "the file ends after 1 vectors"],
    [Buffer.from([0xba, 0x16, 0x4f, 0x2f, 12, 0, 0, 0]), "this is a fastText model"],
    ["", "found no vectors"],
  ])("%j is refused", async (content, message) => {
    await expect(readVectors(file(content))).rejects.toThrow(message);
  });
});
