import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, it, vi } from "vitest";
import {
  loadModel,
  parseConll,
  parseCorpus,
  parseTreebank,
  saveModel,
  textOf,
  train,
} from "../../../index.js";
import { STEMMA, scratchFolder, stemma } from "../../../testing/command-line.js";
import { examplePath, examples } from "../../../testing/examples.js";
import { contentOf, writeFiles } from "../../../testing/folders.js";
import { GLOSSING_MODEL, lineOf } from "../../../testing/glossed-languages.js";
import { armenian } from "../../../testing/languages.js";
import { runningText } from "../../../testing/text.js";
import { writeTinyEncoder } from "../../../testing/tiny-encoder.js";

const scratch = scratchFolder();
const at = (...names) => join(scratch, ...names);
const model = await train(examples("train"), { tokenizer: true, epochs: 2 });
await saveModel(at("model"), model);

const TREES = readFileSync(examplePath("test"), "utf8");
const PARAGRAPH = `${runningText(examples("train"))} Zoë saw 👩‍👩‍👧.\r\n\r\n`;
/** A text of this many parts, for a model without an encoder. */
const longText = (parts, paragraph = PARAGRAPH) =>
  paragraph.repeat(Math.ceil((parts * 200_000) / paragraph.length));

/** What `parse` writes for the file alone. */
async function alone(path, options = {}, parser = model) {
  await parseTreebank(parser, path, at("alone"), { input: "auto", fileIds: true, ...options });
  const output = readFileSync(at("alone"), "utf8");
  rmSync(at("alone"));
  return output;
}

const read = (...names) => readFileSync(at(...names), "utf8");

it("a tree of files gives the same tree, with what each file gives alone", async () => {
  const input = writeFiles(at("mixed"), {
    "a.txt": "Birds sing. Dogs bark.",
    "both.txt": "Cats sleep.",
    "both.conllu": TREES,
    "deep/er/b.v2.txt.gz": gzipSync("She doesn't sing."),
    "deep/wiki_00": Buffer.from("\ufeffIt rains.", "utf16le"),
    "deep/c.conll": TREES,
    "empty.txt": "",
    "numbered.txt": "7\tBirds sing in the trees.\n9\tDogs bark at the cats.\n",
    "picture.png": "not text",
    ".hidden.txt": "Not this.",
  });
  const onWarning = vi.fn();
  const summary = await parseCorpus(model, input, at("mixed-out"), { confidence: true, onWarning });
  const names = {
    "a.txt": "a.conllu",
    "both.txt": "both.txt.conllu",
    "both.conllu": "both.conllu",
    "deep/er/b.v2.txt.gz": "deep/er/b.v2.conllu.gz",
    "deep/wiki_00": "deep/wiki_00.conllu",
    "deep/c.conll": "deep/c.conllu",
    "empty.txt": "empty.conllu",
    "numbered.txt": "numbered.conllu",
  };
  const { ".stemma-parsed.jsonl": _, ...outputs } = contentOf(at("mixed-out"));
  expect(Object.keys(outputs).sort()).toEqual(Object.values(names).sort());
  for (const [name, output] of Object.entries(names)) {
    const bytes = readFileSync(at("mixed-out", output));
    const text = String(output.endsWith(".gz") ? gunzipSync(bytes) : bytes);
    expect(text, name).toBe(await alone(join(input, name), { confidence: true }));
  }
  expect(summary).toMatchObject({ written: 8, unchanged: 0, failures: [] });
  expect(onWarning).toHaveBeenCalledWith(expect.stringMatching(/left out .*picture.png/));
});

describe("a file that is cut into parts", () => {
  it.each([
    ["text.txt", longText(2.2), { offsets: true }],
    ["lines.txt", longText(1.2, "Birds sing. Dogs bark\nCats sleep.\n\n"), { input: "lines" }],
    ["trees.conllu", TREES.repeat(150), {}],
  ])("gives what it gives whole: %s", { tags: ["slow"] }, async (name, content, options) => {
    const input = writeFiles(at(`long-${name}`), { [name]: content });
    const onProgress = vi.fn();
    await parseCorpus(model, input, at(`${name}-out`), { ...options, threads: 2, onProgress });
    const shares = onProgress.mock.calls.flatMap(([{ step, done }]) => (step === "parsing" ? done : []));
    expect([shares.length > 2, shares.at(-1)]).toEqual([true, expect.closeTo(1)]);
    const output = read(`${name}-out`, name.replace(".txt", ".conllu"));
    expect(output === (await alone(join(input, name), options))).toBe(true);
  });

  it("gives a model that looks back the sentences before each part", async () => {
    const looking = await loadModel(GLOSSING_MODEL, { encoder: writeTinyEncoder(at("encoder")) });
    const lines = examples("train").map(lineOf);
    const text = [...lines, ...lines.map(armenian), ...lines]
      .flatMap((line) => [line, line.split(" ")[0]])
      .join("\n\n");
    const input = writeFiles(at("context"), { "a.txt": text.repeat(3) });
    await parseCorpus(looking, input, at("context-out"), { threads: 2 });
    expect(read("context-out", "a.conllu")).toBe(await alone(join(input, "a.txt"), {}, looking));
  });

  it("keeps all of a text that has no paragraphs", { tags: ["slow"] }, async () => {
    const text = longText(4.5, "Birds sing.\n");
    await parseCorpus(model, writeFiles(at("unbroken"), { "a.txt": text }), at("unbroken-out"));
    const sentences = parseConll(read("unbroken-out", "a.conllu"));
    expect(sentences.map(textOf).join("") === text).toBe(true);
    expect(sentences.flatMap(({ comments }) => comments).filter((line) => line === "# newpar")).toHaveLength(
      1,
    );
    expect(sentences.at(-1).comments[0]).toBe(`# sent_id = a-${sentences.length}`);
  });
});

it("a later run parses only what has changed, and ends as a fresh one does", async () => {
  const input = writeFiles(at("changing"), { "a.txt": "Birds sing.", "b.txt": "Dogs bark.", "c.txt": "Go." });
  const written = async (parser = model, options = {}) =>
    (await parseCorpus(parser, input, at("changing-out"), options)).written;
  expect([await written(), await written(at("model"), { threads: 2 })]).toEqual([3, 0]);
  writeFiles(input, { "a.txt": "Birds ring.", "b.txt": "Dogs bark." });
  rmSync(at("changing-out", "c.conllu"));
  expect(await written()).toBe(2);
  expect(await written(model, { confidence: true })).toBe(3);
  expect(await written(await train(examples("dev"), { tokenizer: true, epochs: 1 }))).toBe(3);
  await written();
  await parseCorpus(model, input, at("fresh-out"));
  expect(contentOf(at("changing-out"))).toEqual(contentOf(at("fresh-out")));
});

it("a file of the user's, or an output that was corrected, is never replaced", async () => {
  const input = writeFiles(at("guarded"), { "a.txt": "Birds sing.", "b.txt": "Dogs bark." });
  writeFiles(at("guarded-out"), { "a.conllu": "mine" });
  const failed = async () =>
    (await parseCorpus(model, input, at("guarded-out"))).failures.map(({ error }) => error.message);
  expect(await failed()).toEqual([expect.stringMatching(/a.conllu: Stemma did not write this/)]);
  writeFiles(at("guarded-out"), { "b.conllu": "corrected" });
  writeFiles(input, { "b.txt": "Dogs howl." });
  expect([(await failed()).length, read("guarded-out", "a.conllu"), read("guarded-out", "b.conllu")]).toEqual(
    [2, "mine", "corrected"],
  );
});

it("a journal of version 1 tells Stemma's files from the user's", async () => {
  cpSync(fileURLToPath(new URL("fixtures/v1-output", import.meta.url)), at("v1"), { recursive: true });
  const input = writeFiles(at("v1-input"), { "a.txt": "Dogs bark." });
  expect(await parseCorpus(model, input, at("v1"))).toMatchObject({ written: 1, failures: [] });
  writeFileSync(at("v1", ".stemma-parsed.jsonl"), '{"formatVersion":2}\n');
  await expect(parseCorpus(model, input, at("v1"))).rejects.toThrow("from a newer Stemma");
});

describe("the command", () => {
  const parse = (...args) => stemma(["parse", "-m", at("model"), ...args]);

  it("reports each bad file, and parses the rest", () => {
    const input = writeFiles(at("bad"), {
      "broken.conllu": `${TREES}1\tcut\tshort\n\n`,
      "cut.txt.gz": gzipSync(PARAGRAPH).subarray(0, 100),
      "good.txt": "Birds sing.",
      same: "Go.",
      "same.conllu": TREES,
      "latin.txt": Buffer.from("caf\xe9 au lait", "latin1"),
    });
    symlinkSync(at("nowhere"), join(input, "link.txt"));
    const { status, stderr } = parse(input, "--output-dir", join(input, "out"));
    expect([status, readdirSync(join(input, "out")).sort()]).toEqual([
      1,
      [".stemma-parsed.jsonl", "good.conllu", "same.conllu"],
    ]);
    const line = TREES.split("\n").length;
    for (const cause of [
      `broken.conllu:${line}: `,
      "ends too early",
      "not UTF-8",
      "link.txt: cannot read",
      "would both be written",
      "--skip-invalid",
      "5 of 7 files failed",
    ])
      expect(stderr).toContain(cause);
    // The output lies within the input, and is not taken for a part of it.
    expect(parse(input, "--output-dir", join(input, "out"), "--skip-invalid").stderr).toContain(
      "3 of 7 files failed",
    );
  });

  it("resumes after a kill, and ends with the same bytes", { tags: ["slow"] }, async () => {
    const input = writeFiles(at("killed"), { "a.txt": "Birds sing.", "b.txt.gz": gzipSync(longText(8)) });
    const args = ["parse", "-m", at("model"), input, "--output-dir", at("killed-out"), "--threads", "1"];
    const child = spawn(process.execPath, [STEMMA, ...args]);
    const results = () =>
      readdirSync(at("killed-out", ".stemma-work/sources"), { recursive: true }).filter((name) =>
        name.endsWith(".result"),
      );
    await vi.waitFor(() => expect(results().length).toBeGreaterThan(1), { timeout: 120_000, interval: 20 });
    child.kill("SIGKILL");
    await once(child, "exit");
    const [finished, onProgress] = [results().length, vi.fn()];
    expect(existsSync(at("killed-out", "b.conllu.gz"))).toBe(false);
    // A run with a mistyped name must leave the work alone.
    expect((await parseCorpus(model, at("typo.txt"), at("killed-out"))).failures).toHaveLength(1);
    expect(await parseCorpus(model, input, at("killed-out"), { onProgress })).toMatchObject({
      written: 1,
      unchanged: 1,
    });
    const partsParsed = () => onProgress.mock.calls.filter(([{ step }]) => step === "parsing").length;
    const resumed = partsParsed();
    onProgress.mockClear();
    await parseCorpus(model, input, at("whole-out"), { onProgress });
    expect(partsParsed() - resumed).toBe(finished + 1);
    expect(contentOf(at("killed-out"))).toEqual(contentOf(at("whole-out")));
  });

  it.each([
    [["--output-dir", at("o")], 2, "needs files or folders"],
    [[scratch, "--output-dir", scratch], 2, "mixed with the input"],
    [[at("bad"), at("guarded"), "--output-dir", scratch], 2, "mixed with the input"],
    [[examplePath("test"), "--output-dir", at("model")], 1, "this is a file"],
    [[examplePath("test"), "--output-dir", at("o"), "-o", "x"], 2, "cannot be used with"],
    [[examplePath("test"), "--output-dir", at("o"), "--time", "5"], 2, "need --executor slurm"],
    [[examplePath("test"), "--output-dir", at("o"), "--detach"], 2, "--detach needs --executor slurm"],
    [[examplePath("test"), "--executor", "slurm"], 2, "needs --output-dir"],
  ])("refuses %j", (args, status, message) => {
    expect(parse(...args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
    expect(existsSync(at("o"))).toBe(false);
  });
});
