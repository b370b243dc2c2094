import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { beforeAll, describe, expect, it } from "vitest";
import { STEMMA, scratchFolder, stemma } from "../../testing/command-line.js";
import { examplePath } from "../../testing/examples.js";

const folder = scratchFolder();
const model = join(folder, "en.stemma");
const text = readFileSync(examplePath("test"), "utf8");
const parse = (args, input = text) => stemma(["parse", "-m", model, ...args], input);

beforeAll(() => {
  stemma(["train", examplePath("train"), "--dev", examplePath("dev"), "-o", model]);
});

describe("stemma parse", () => {
  it("gives valid CoNLL-U in which only HEAD and DEPREL are new", () => {
    const { stdout, stderr } = parse([]);
    const withoutTree = (conllu) => conllu.split("\n").map((line) => line.split("\t").toSpliced(6, 2));
    expect(withoutTree(stdout)).toEqual(withoutTree(text));
    expect(stderr).toBe("");
    expect(stemma(["validate"], stdout).status).toBe(0);
  });

  it("joins several files into a gzipped one", () => {
    const output = join(folder, "out.conllu.gz");
    parse([examplePath("test"), "-", "-o", output]);
    expect(gunzipSync(readFileSync(output)).toString()).toBe(parse([]).stdout.repeat(2));
  });

  it("gives the same bytes on any number of threads", () => {
    const long = readFileSync(examplePath("train"), "utf8").repeat(40);
    const [one, three] = ["1", "3"].map((threads) => parse(["--confidence", "--threads", threads], long));
    expect(one.stdout.length).toBeGreaterThan(long.length);
    expect(three.stdout === one.stdout).toBe(true);
  });

  it("gives the same trees without WebAssembly and without generated code", async () => {
    const flags = ["--no-expose-wasm", "--disallow-code-generation-from-strings"];
    const supported = Number(process.versions.node.split(".")[0]) < 24 ? flags : ["--jitless", flags[1]];
    const child = spawn(process.execPath, [
      ...supported,
      STEMMA,
      "parse",
      "-m",
      model,
      "--confidence",
      examplePath("test"),
    ]);
    expect((await child.stdout.toArray()).join("")).toBe(parse(["--confidence"]).stdout);
  });

  it("leaves whole trees as they are under --keep-heads", () => {
    const odd = text.replaceAll("\tnsubj\t", "\tmine\t");
    expect(parse(["--keep-heads"], odd).stdout).toBe(odd);
  });

  it("warns of a missing column, and goes on", () => {
    const run = parse([], text.replace(/^(\d+\t.*?\t.*?\t)\w+/gm, "$1_"));
    expect(run.status).toBe(0);
    expect(run.stderr).toMatch(/^warning: the input has no UPOS.*\n$/);
  });

  it.each(["1", "2"])("writes nothing if the input has a fault, on %s threads", (threads) => {
    const output = join(folder, "never.conllu");
    const run = parse(["-o", output, "--threads", threads], `${text}1\tword\n`);
    expect([run.status, existsSync(output)]).toEqual([1, false]);
    expect(run.stderr).toContain(`standard input:${text.split("\n").length}: found 2 columns`);
  });

  it.each(["1", "2"])(
    "answers before its input ends, and ends quietly on a closed pipe, on %s threads",
    async (threads) => {
      const child = spawn(process.execPath, [STEMMA, "parse", "-m", model, "--threads", threads]);
      const errors = child.stderr.toArray();
      child.stdin.on("error", () => {});
      child.stdin.write(text);
      expect(String(await once(child.stdout, "data"))).toContain("# text");
      child.stdout.destroy();
      child.stdin.end(text.repeat(100));
      expect([(await once(child, "close"))[0], await errors]).toEqual([0, []]);
    },
  );

  it("passes empty input, and refuses a file that is no model", () => {
    expect(parse([], "")).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(stemma(["parse", "-m", examplePath("test")], text)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("not a Stemma model"),
    });
  });
});
