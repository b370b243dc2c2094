import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hasRealData, realData, realTreebanks } from "../../testing/real-data.js";
import { readTreebank } from "../files/treebank.js";
import { parseConll, readSentences } from "./reader.js";
import { createSentence } from "./sentence.js";
import { formatSentence, lineOf } from "./writer.js";

const tabs = (text) => text.replace(/^[^#\n].*/gm, (line) => line.replaceAll(" ", "\t"));

const FIRST = tabs(`# sent_id = 1
# text = Au café
0.1 va aller VERB _ _ _ _ 0:root _
1-2 Au _ _ _ _ _ _ _ _
1 À à ADP _ _ 3 case 3:case _
2 le le DET _ Gender=Masc|Number=Sing 3 det 3:det _
2.1 x x X _ _ _ _ 3:dep _
3 café café NOUN NC _ 0 root 0.1:obl SpaceAfter=No

`);
const SECOND = tabs(`1 # # SYM _ _ 2 dep _ _
2 __proto__ constructor X _ _ _ _ _ _

`);
const CLEAN = FIRST + SECOND;

async function read(bytes, options = {}, chunkSize = Infinity) {
  const whole = Buffer.from(bytes);
  const chunks = [];
  for (let at = 0; at < whole.length; at += chunkSize) chunks.push(whole.subarray(at, at + chunkSize));
  const sentences = [];
  for await (const sentence of readSentences(chunks, options)) sentences.push(sentence);
  return sentences;
}

const rewritten = async (...args) => (await read(...args)).map(formatSentence).join("");
const faultsOf = (...args) =>
  read(...args).then(
    () => [],
    (error) => error.faults,
  );

describe("input as people have it", () => {
  const utf16 = (text) => Buffer.from(text, "utf16le");
  test.each([
    ["clean", CLEAN],
    ["a byte-order mark", `\uFEFF${CLEAN}`],
    ["joined files with marks", `\uFEFF${FIRST}\uFEFF${SECOND}`],
    ["joined files without a blank line", `\uFEFF${FIRST.slice(0, -1)}\uFEFF${SECOND}`],
    ["UTF-16LE", utf16(`\uFEFF${FIRST}\uFEFF${SECOND}`)],
    ["UTF-16BE", utf16(`\uFEFF${CLEAN}`).swap16()],
    ["UTF-16 without a mark", utf16(CLEAN)],
    ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
    ["CR", CLEAN.replaceAll("\n", "\r")],
    ["no final line feed", CLEAN.trimEnd()],
    ["extra blank lines", `\n\n${FIRST.replace("café\n", "café\n\n")}\n \n${SECOND}\n`],
    ["trailing tabs", CLEAN.replaceAll("\n", "\t\t\n")],
    ["trailing spaces", CLEAN.replaceAll("\n", "  \n")],
    ["padded blank rows", CLEAN.replaceAll("\n\n", `\n${"\t".repeat(9)}\n`)],
    ["empty cells", CLEAN.replace(/\t_(?=[\t\n])/g, "\t")],
    ["padded cells", CLEAN.replace("NOUN", " NOUN ").replace("\t2\t", "\t 2\t")],
  ])("%s", async (_, bytes) => {
    for (const chunkSize of [Infinity, 1, 7]) expect(await rewritten(bytes, {}, chunkSize)).toBe(CLEAN);
  });

  test("a named encoding", async () => {
    const bytes = Buffer.from(CLEAN.replace("Au café", "\x93"), "latin1");
    expect(await rewritten(bytes, { encoding: "windows-1252" })).toBe(CLEAN.replace("Au café", "“"));
  });

  test("any words come back as they were, however the bytes arrive", async () => {
    const letter = fc.constantFrom("a", " ", "#", "_", "\u2028", "\u00a0", "e\u0301", "😀", '"', "\uFEFF");
    const form = fc.string({ unit: letter, minLength: 1, maxLength: 3 });
    const forms = fc.array(fc.array(form, { minLength: 1, maxLength: 4 }), { maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(forms, fc.integer({ min: 1, max: 99 }), async (lists, chunkSize) => {
        const sentences = lists.map((list) => createSentence(list.map((form) => ({ form, lemma: form }))));
        expect(await read(sentences.map(formatSentence).join(""), {}, chunkSize)).toMatchObject(sentences);
      }),
    );
  });

  test("words know their lines", () => {
    const lines = parseConll(CLEAN).flatMap((sentence) =>
      sentence.words.map((word) => lineOf(sentence, word)),
    );
    expect(lines).toEqual([5, 6, 8, 10, 11]);
  });
});

describe("a spreadsheet's quoting", () => {
  const saved = (text, isQuoted) =>
    text.replace(/[^\t\n]+/g, (cell) => (isQuoted(cell) ? `"${cell.replaceAll('"', '""')}"` : cell));
  const QUOTES = tabs(`# text = "Yes", 1,5
1 " " PUNCT _ _ 2 punct _ _
2 Yes yes INTJ _ Case=Acc,Dat 0 root _ _
3 ", ", PUNCT _ _ 2 punct _ _
4 1,5 1,5 NUM _ _ 2 dep _ _

`);
  test.each([
    ["quotes", (cell) => cell.includes('"')],
    ["quotes and commas", (cell) => /[",]/.test(cell)],
    ["rows alone", (cell) => /^[^#]*[",]/.test(cell)],
    ["all text", (cell) => !/^\d+$/.test(cell)],
    ["every cell", () => true],
  ])("of %s is undone", async (_, isQuoted) => {
    const clean = QUOTES + CLEAN + QUOTES.replace(/^#.*\n/, "");
    const text = saved(clean, isQuoted);
    for (const variant of [text, `\uFEFF${text.replaceAll("\n", "\t\t\r\n")}`])
      for (const chunkSize of [Infinity, 7]) expect(await rewritten(variant, {}, chunkSize)).toBe(clean);
  });

  test.each([
    '1 "Yes" "yes" X _ _ 0 root _ _',
    '1 "" "" X _ _ 0 root _ _',
    '1 "," " X _ _ 0 root _ _',
    '# text = ","\n1 "," "," X _ _ 0 root _ _',
  ])("is not seen in %s", async (row) => {
    expect(await rewritten(tabs(row))).toBe(`${tabs(row)}\n\n`);
  });
});

describe("heads", () => {
  const sentenceOf = (arcs) =>
    `${arcs
      .split(" ")
      .map((arc, i) => `${i + 1}\ta\t_\t_\t_\t_\t${arc.replace(":", "\t")}\t_\t_\n`)
      .join("")}\n`;
  const _ = null;

  test.each([
    ["0:_ 0:_", [_, _]],
    ["0:dep 0:dep 0:dep 0:dep", [_, _, _, _]],
    ["2:det 0:root 0:_", [2, 0, _]],
    ["0:_", [0]],
    ["0:ROOT 0:PUNC 0:PUNC 0:PUNC", [0, 0, 0, 0]],
    ["2:_ 0:_ 0:_", [2, 0, 0]],
  ])("%s are read as %j, and written as they came", async (arcs, heads) => {
    const [sentence] = await read(sentenceOf(arcs));
    expect([sentence.words.map(({ head }) => head), formatSentence(sentence)]).toEqual([
      heads,
      sentenceOf(arcs),
    ]);
  });

  test("that are unsound can be forgiven, and are written as they came", async () => {
    const text = sentenceOf("2:a 1:b 9:c -1:d 4:e");
    const [sentence] = await read(text, { forgiveHeads: true });
    expect([sentence.words.map(({ head }) => head), formatSentence(sentence)]).toEqual([
      [_, 1, _, _, 4],
      text,
    ]);
  });
});

describe("the writer", () => {
  test.each([
    [{ form: "tea\tpot" }, "the FORM of word 2 has a tab"],
    [{ form: "" }, "the FORM of word 2 is empty"],
    [{ form: "a", misc: "A=1\r" }, "the MISC of word 2 has a tab or a line break"],
    [{ form: "a", deprel: "x\ny" }, "the DEPREL of word 2 has a tab or a line break"],
  ])("refuses %j", (word, message) => {
    expect(() => formatSentence(createSentence([{ form: "a" }, word]))).toThrow(message);
  });

  test("refuses a comment that is none, and fills an empty cell", () => {
    const sentence = createSentence([{ form: "a", lemma: "" }]);
    expect(formatSentence(sentence)).toBe(tabs("1 a _ _ _ _ _ _ _ _\n\n"));
    for (const comment of ["text = a", "# a\nb"])
      expect(() => formatSentence({ ...sentence, comments: [comment] })).toThrow(
        "one line that starts with #",
      );
  });
});

describe("other dialects", () => {
  test.each([
    ["CoNLL-X with PHEAD", "1 a b N NN sg 0 ROOT 0 ROOT", "1 a b N NN sg 0 ROOT _ _"],
    ["CoNLL-X with 8 columns", "1 a b N NN sg 0 ROOT", "1 a b N NN sg 0 ROOT _ _"],
    ["CoNLL-X with 6 columns", "1 a b N NN sg", "1 a b N NN sg _ _ _ _"],
    ["CoNLL-2009, gold", "1 a b c N V sg pl 0 1 R S Y a.01 A0", "1 a b N N sg 0 R _ _"],
    ["CoNLL-2009, predicted", "1 a _ c _ V _ pl -1 0 _ S _ _", "1 a c V V pl 0 S _ _"],
    ["CoNLL-U Plus", "# global.columns = FORM HEAD X:Y UPOS\na 0 1|2 N", "1 a _ N _ _ 0 _ _ X:Y=1\\p2"],
  ])("%s", async (_, row, conllu) => {
    expect(await rewritten(tabs(row))).toBe(`${tabs(conllu)}\n\n`);
  });
});

describe("faults", () => {
  const row = (id, head) => `${id}\ta\t_\t_\t_\t_\t${head}\tdep\t_\t_\n`;
  const BROKEN = Buffer.from(
    [
      row(1, 0),
      row(1, 0).replace("a", "\xe9"),
      row(1, 0).replaceAll("\t", " "),
      row(1, 0).replace("\tdep", ""),
      row(1, 0) + row(3, 1) + row(4, 1),
      row(1, 0) + row(2, 7),
      row(1, 0) + row(2, 3) + row(3, 2),
      row(1, "x"),
      row("1-2", "_") + row(1, 0),
      `${row(1, 0)}# late\n`,
      row(1, 0) + row(2, 0),
    ].join("\n"),
    "latin1",
  );

  test("are all reported, each once, with its line", async () => {
    const faults = await faultsOf(BROKEN, { file: "f" }, 64);
    expect(faults.map(({ file, line, kind }) => `${file}:${line} ${kind}`)).toEqual([
      "f:3 encoding",
      "f:5 separator",
      "f:7 columns",
      "f:10 id",
      "f:14 head",
      "f:17 cycle",
      "f:20 head",
      "f:22 id",
      "f:26 comment",
    ]);
    expect(faults[0].message).toContain("`encoding");
  });

  test("include an empty node whose index no number can hold", async () => {
    expect(await faultsOf(row(1, 0) + row(`1.${"9".repeat(30)}`, "_"))).toMatchObject([
      { line: 2, kind: "id" },
    ]);
  });

  test("can be skipped", async () => {
    let skipped = 0;
    const sentences = await read(BROKEN, { onInvalid: () => skipped++ });
    expect([sentences.map((sentence) => sentence.place.line), skipped]).toEqual([[1, 28], 9]);
  });

  test("of one kind do not drown the others", async () => {
    const text = `${`${row(1, 5)}\n`.repeat(500)}${row(1, 1)}`;
    await expect(read(text)).rejects.toThrow(/501 sentences.*:1001: the heads form a cycle.*475 more/s);
  });

  test("a sentence may have 2,000 words, and more on request", async () => {
    const chain = (length) => Array.from({ length }, (_, i) => row(i + 1, i)).join("");
    expect(await faultsOf(chain(2000))).toEqual([]);
    expect(await faultsOf(chain(2001))).toMatchObject([{ line: 2001, kind: "limit" }]);
    expect(await faultsOf(chain(2001), { maxWords: 2001 })).toEqual([]);
  });

  test.each([
    ["comments", `# ${"x".repeat(9997)}\n`, 2 ** 24],
    ["blank lines", "\n".repeat(10_000), 110_000],
    ["one line", "x".repeat(10_000), 2 ** 20],
    ["broken sentences", "x\n\n".repeat(3000), 300_000],
  ])("an endless stream of %s is refused at its limit", async (_, piece, limit) => {
    let size = 0;
    function* endless() {
      for (; size < 2 * limit; size += piece.length) yield Buffer.from(piece);
    }
    await expect(readSentences(endless()).next()).rejects.toThrow("The rest was not read");
    expect(size).toBeLessThan(1.1 * limit);
  });

  test.each([
    ["line", `${row(1, 0).replace("a", "é".repeat(2 ** 21))}`, 3],
    ["sentence", Array.from({ length: 120_000 }, (_, i) => row(i + 1, 0)).join(""), 120_002],
  ])("reading goes on after an endless %s", async (_, endless, nextLine) => {
    const kinds = [];
    const onInvalid = (faults) => kinds.push(faults[0].kind);
    const sentences = await read(`${endless}\n${CLEAN}`, { onInvalid });
    expect(kinds).toEqual(["limit"]);
    expect(sentences.map((sentence) => sentence.place.line)).toEqual([nextLine, nextLine + 9]);
  });
});

describe.skipIf(!hasRealData)("real data", () => {
  test("every treebank comes back byte for byte, but for spaces at the ends of lines", async () => {
    expect(realTreebanks().length).toBeGreaterThan(40);
    for (const path of realTreebanks().map(realData)) {
      let text = "";
      for await (const sentence of readTreebank(path)) text += formatSentence(sentence);
      expect(String(gunzipSync(readFileSync(path))).replace(/ +\n/g, "\n") === text, path).toBe(true);
    }
  });

  test.each([
    ["conllx/talbanken05_train.conll.gz", 32, 476],
    ["conllx/sv-stb-dep-mini-test-blind.conll.gz", 230, 2651],
    ["conll2009/en-srl.conll09.gz", 3, 78],
    ["conll2009/de-mate.conll09.gz", 11, 216],
    ["conllup/pl_pdb-up-test.conllup.gz", 2215, expect.any(Number)],
  ])("%s has its published size", async (path, sentences, words) => {
    const found = await read(gunzipSync(readFileSync(realData(`formats/${path}`))));
    expect([found.length, found.flatMap((sentence) => sentence.words).length]).toEqual([sentences, words]);
  });
});

test.each([
  ["The dog barks.", true],
  ["\uFEFF\n\nThe dog barks.\r\nIt\tstops.", true],
  ["2020 was a year in which not very much went to plan at all.", true],
  ["word ".repeat(300_000), true],
  ["1 dog dog NOUN _ _ 0 root _ _", false],
  ["# text = dog\ndog", false],
  ["1\tdog\tdog\tNOUN\t_\t_\t0\troot\t_\t_\n\nThe dog barks.", false],
])("marks input that starts as prose (%#)", (text, isProse) => {
  const faults = [];
  parseConll(text, { onInvalid: (found) => faults.push(...found) });
  expect(faults[0].isProse ?? false).toBe(isProse);
});
