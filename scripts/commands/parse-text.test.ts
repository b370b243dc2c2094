import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, it } from "vitest";
import { parseConll } from "../../data/conll/reader.js";
import { textOf } from "../../data/text/surface.js";
import { scratchFolder, stemma } from "../../testing/command-line.js";
import { examplePath, examples } from "../../testing/examples.js";
import { failedChecks, formsOf, runningText } from "../../testing/text.js";

const scratch = scratchFolder();
const model = join(scratch, "en.stemma");
const parse = (input, ...flags) => stemma(["parse", "-m", model, ...flags], input);

beforeAll(() => {
  const { stderr } = stemma([
    "train",
    examplePath("train"),
    "--dev",
    examplePath("dev"),
    "--tokenizer",
    "-o",
    model,
  ]);
  expect(stderr).toMatch(/tokenizer on dev: tokens F1 \d+.*\ntagger on dev/);
});

describe("parse --input text", () => {
  const text = "The café sells bread.\r\n\r\nShe doesn't sing.\r\n";

  it("gives the same valid trees on any number of threads", { tags: ["slow"] }, async () => {
    const long = runningText(examples("train")).concat("\n\n").repeat(40);
    const [one, two] = ["1", "2"].map((threads) => parse(long, "--input", "text", "--threads", threads));
    expect([one.stderr, two.stdout === one.stdout]).toEqual(["", true]);
    expect(await failedChecks(parseConll(one.stdout))).toEqual([]);
  });

  it.each([
    ["UTF-8", Buffer.from(text), []],
    ["a byte-order mark", Buffer.from(`\ufeff${text}`), []],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le"), []],
    ["gzip", gzipSync(text), []],
    ["a code page", Buffer.from(text, "latin1"), ["--encoding", "windows-1252"]],
  ])("keeps the text, line ends and all, from %s", (_, bytes, flags) => {
    expect(parseConll(parse(bytes, "--input", "text", ...flags).stdout).map(textOf)).toEqual([
      "The café sells bread.\r\n\r\n",
      "She doesn't sing.\r\n",
    ]);
  });

  it("makes a document of each file, and names its sentences after it", async () => {
    const files = ["a.txt", "b.txt"].map((name) => join(scratch, name));
    for (const file of files) writeFileSync(file, "Birds sing.");
    const sentences = parseConll(parse("", "--input", "text", ...files).stdout);
    expect(sentences.map(({ comments }) => comments.slice(0, 3))).toEqual(
      files.map((file, i) => [`# newdoc id = ${file}`, "# newpar", `# sent_id = ${"ab"[i]}-1`]),
    );
    expect(await failedChecks(sentences)).toEqual([]);
  });

  it("numbers a file's sentences plainly on request, and for a model that an earlier release stored", () => {
    const file = join(scratch, "page.txt");
    writeFileSync(file, "Birds sing.");
    const stored = fileURLToPath(
      new URL("../../parser/engine/model/fixtures/v1-tokenizer.stemma", import.meta.url),
    );
    const idFrom = (...flags) =>
      /sent_id = (.*)/.exec(stemma(["parse", file, "--input", "text", "-m", ...flags]).stdout)[1];
    expect([
      idFrom(model, "--no-file-ids"),
      idFrom(stored),
      idFrom(stored, "--file-ids"),
      idFrom("en"),
    ]).toEqual(["1", "1", "page-1", "page-1"]);
  });

  it("reads numbered lines as a sentence each, with their numbers as ids, and names a line without one", async () => {
    const sentences = parseConll(
      parse("7\tBirds sing. Dogs bark.\r\n\r\n9\tShe doesn't sing.", "--input", "auto").stdout,
    );
    expect(sentences.map(({ comments }) => comments)).toEqual([
      ["# newpar", "# sent_id = 7", "# text = Birds sing. Dogs bark."],
      ["# sent_id = 9", "# text = She doesn't sing."],
    ]);
    expect(await failedChecks(sentences)).toEqual([]);
    expect(parse("1\tGo on.\r\nStop.\n", "--input", "numbered").stderr).toContain(
      "input:2: this line does not begin with a number",
    );
  });

  it("warns once of HTML and of Penn escapes, and not of their look-alikes", () => {
    const warningsOf = (text) => parse(text, "--input", "text").stderr.match(/has .*, such as ".*"/g);
    expect(warningsOf("<p>Salt &amp; <b>pepper</b> -LRB- cheap -RRB-")).toEqual([
      'has HTML, such as "&amp;"',
      `has the Penn Treebank's escapes, such as "-LRB-"`,
    ]);
    expect(warningsOf("If a <b and c> d, R&D; see X-LRB-2.")).toBeNull();
  });

  it("gives pages ids that are valid together, whether they are parsed in one run or in several", async () => {
    mkdirSync(join(scratch, "again"));
    const files = ["page 1.txt", "cafe\u0301.txt", "again/page 1.md"].map((name) => join(scratch, name));
    for (const file of files) writeFileSync(file, "Birds sing.\n");
    const parsed = (...paths) => parseConll(parse("", "--input", "text", ...paths).stdout);
    const idsOf = (sentences) => sentences.map(({ comments }) => comments.at(-2).split(" = ")[1]);
    const [apart, together] = [[...parsed(files[0]), ...parsed(files[1])], parsed(...files)];
    expect([idsOf(apart), idsOf(together)]).toEqual([
      ["page_1-1", "café-1"],
      ["page_1-1", "café-1", "page_1-2"],
    ]);
    expect([await failedChecks(apart), await failedChecks(together)]).toEqual([[], []]);
  });

  it("under --skip-invalid, replaces what is not UTF-8, and says so", () => {
    const { stdout, stderr } = parse(Buffer.from("café", "latin1"), "--input", "text", "--skip-invalid");
    expect([stdout, stderr]).toEqual([
      expect.stringContaining("# text = caf\uFFFD"),
      expect.stringMatching(/become U\+FFFD\.\n$/),
    ]);
  });

  it("does not write over its text", () => {
    const file = join(scratch, "own.txt");
    writeFileSync(file, text);
    expect([parse("", "--input", "text", file, "-o", file).status, readFileSync(file, "utf8")]).toEqual([
      2,
      text,
    ]);
  });

  it("gives nothing for nothing", () => {
    expect(parse("", "--input", "text")).toEqual({ status: 0, stdout: "", stderr: "" });
  });
});

it("parse --input horizontal keeps the words as they are given", () => {
  expect(formsOf(parseConll(parse("She doesn't sing.\n", "--input", "horizontal").stdout))).toEqual([
    "She|doesn't|sing.",
  ]);
});

it.each([
  ["Birds sing.\n", [], 1, "for plain text, pass --input text"],
  [Buffer.from("a\ncafé", "latin1"), ["--input", "text"], 1, /:2: .*--encoding/],
  ["a b c", ["--input", "horizontal", "--max-words", "2"], 1, /:1: .*--max-words/],
  ["a", ["--input", "vertical", "--offsets"], 2, "--offsets needs --input text"],
])("a mistake gets its fix (%#)", (input, flags, status, message) => {
  expect(parse(input, ...flags)).toMatchObject({
    status,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

it("CoNLL-U that is given as text draws a warning", () => {
  expect(parse(readFileSync(examplePath("test")), "--input", "text").stderr).toContain("leave out --input");
});
