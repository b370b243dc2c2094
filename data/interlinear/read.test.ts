import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../../testing/command-line.js";
import {
  commentOf,
  converterIn,
  glossedWords,
  LINE_WRITERS,
  toolboxRecord,
} from "../../testing/interlinear.js";
import { hasRealData, realData } from "../../testing/real-data.js";
import { collectSentences, sentenceIdOf } from "../conll/sentence.js";
import { formatSentence } from "../conll/writer.js";
import { convert } from "../conversion/convert.js";
import { validate } from "../files/validation.js";

const scratch = scratchFolder();
const read = converterIn(scratch);

async function findingsIn(sentences) {
  const path = join(scratch, "out.conllu");
  writeFileSync(path, sentences.map(formatSentence).join(""));
  const findings = [];
  for await (const { message } of validate(path, { partial: true, level: 2 })) findings.push(message);
  return findings;
}

const form = fc.string({ unit: fc.constantFrom(..."ptkmŋʔaəiжя"), minLength: 2, maxLength: 5 });
const stem = fc.tuple(form, fc.constantFrom("woman", "house", "go.out", "deer", "river", "café"));
const affix = fc.tuple(form, fc.constantFrom("PST", "3SG", "ERG", "PL"));
const word = fc.tuple(stem, fc.array(affix, { maxLength: 2 })).map(([first, rest]) => [first, ...rest]);
const texts = fc.array(fc.array(word, { minLength: 3, maxLength: 7 }), { minLength: 3, maxLength: 5 });
const expected = (words) =>
  words
    .map((parts) => `${parts.map(([form]) => form).join("")}/${parts.map(([, gloss]) => gloss).join("-")}`)
    .join(" ");
const toolbox = (widthOf) => (sentences) =>
  sentences.map((words, i) => toolboxRecord(words, `tale.${i}`, widthOf)).join("");
const WRITERS = Object.entries({
  ...LINE_WRITERS,
  "Toolbox, aligned by characters": toolbox((text) => text.length),
  "Toolbox, aligned by bytes": toolbox((text) => Buffer.byteLength(text)),
});
const RUNS = { seed: 27, numRuns: 15 };

describe.each(WRITERS)("%s", (_, write) => {
  it("gives back the words and glosses that were written", () =>
    fc.assert(
      fc.asyncProperty(texts, async (text) => {
        const { sentences, glossed, warnings } = await read(write(text));
        expect({ glossed, warnings }).toEqual({ glossed: text.map(expected), warnings: [] });
        expect(commentOf(sentences[0], "translation")).toMatch(/^Somebody .* end\.$/);
      }),
      RUNS,
    ));

  it("names the line that lacks a gloss, and gives no word another word's gloss", () =>
    fc.assert(
      fc.asyncProperty(texts, fc.nat(2), async (text, place) => {
        const damaged = text.with(
          1,
          text[1].with(
            place,
            text[1][place].map(([form]) => [form, undefined]),
          ),
        );
        const [intact, content] = [write(text), write(damaged)];
        const line = content.split("\n").findIndex((line, i) => line !== intact.split("\n")[i]) + 1;
        const { glossed, warnings } = await read(content);
        expect(warnings).toEqual([expect.stringMatching(`^text:${line}: found \\d+ gloss`)]);
        expect(glossed.toSpliced(1, 1)).toEqual(text.toSpliced(1, 1).map(expected));
        const right = expected(text[1]).split(" ");
        for (const [i, item] of glossed[1].split(" ").entries())
          expect([right[i], right[i].split("/")[0]]).toContain(item);
      }),
      RUNS,
    ));
});

it("writes UD's example as UD's documentation has it, but for Gloss, which keeps the whole gloss", async () => {
  const { sentences } = await read(
    "\\t Ngarrkangku karnta nyangu.\n\\m ngarrka-ngku karnta nyangu\n\\g man-ERG woman saw\n\\l The man saw the woman.\n",
  );
  expect(formatSentence(sentences[0]).replaceAll("\t_".repeat(7), "")).toBe(`# sent_id = text-1
# source = text:1
# text = Ngarrkangku karnta nyangu.
# translation = The man saw the woman.
1	Ngarrkangku	Gloss=man-ERG|MSeg=ngarrka-ngku|MGloss=man-ERG
2	karnta	Gloss=woman
3	nyangu	Gloss=saw|SpaceAfter=No
4	.	_

`);
});

it("gives valid CoNLL-U whatever the lines hold", () => {
  const piece = fc.constantFrom(
    ..."a|é\u0301-=~.,:?!\"'«(){}<>*_#0Ø\\&\u00a0\u0085\u2028\t",
    "  ",
    " ",
    " ",
    "ka",
    "PST",
    "--",
  );
  const line = fc.string({ unit: piece, maxLength: 14 });
  return fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(line, line, line, line), { minLength: 8, maxLength: 8 }),
      async (records) => {
        const fields = records.map(
          ([id, ...lines]) =>
            `\\ref ${id}\n\\tx ka ${lines[0]}\n\\mb ${lines[1]}\n\\ge ${lines[2]}\n\\ft ${id}\n`,
        );
        const rows = records.map((cells) => cells.map((cell) => `"ka${cell.replaceAll('"', '""')}"`).join());
        for (const content of [
          fields.join("\n"),
          `ID,Primary_Text,Analyzed_Word,Gloss\n${rows.join("\n")}`,
        ]) {
          const { sentences } = await read(content);
          expect(sentences).toHaveLength(8);
          expect(await findingsIn(sentences)).toEqual([]);
        }
      },
    ),
    { seed: 27, numRuns: 40 },
  );
});

it("keeps the glosses that it cannot place in a comment", async () => {
  const { sentences } = await read("\\t mila tanuko\n\\g sing-PST\n");
  expect(commentOf(sentences[0], "unaligned_gloss")).toBe("sing-PST");
});

it("reads a folder of several formats, and keeps the ids apart", async () => {
  const folder = join(scratch, "corpus");
  mkdirSync(folder);
  for (const name of ["a.txt", "b.db"])
    writeFileSync(join(folder, name), "\\ref tale.1\n\\tx mila\n\\ge woman\n");
  writeFileSync(join(folder, "c.tex"), "\\gll mila\\\\ woman\\\\");
  writeFileSync(join(folder, "lexicon.txt"), "\\lx mila\n\\ps n\n\\ge woman\n");
  const warnings = [];
  const sentences = await collectSentences(
    convert(folder, { onWarning: (message) => warnings.push(message) }),
  );
  expect(sentences.map(sentenceIdOf)).toEqual(["tale.1", "tale.1~2", "c-1"]);
  expect(warnings).toEqual([expect.stringContaining("left out what is not interlinear: lexicon.txt")]);
});

it.each([
  ["\\lx mila\n\\ge woman\n", {}, "this is a dictionary in MDF"],
  ["\\id JHN\n\\c 1\n\\v 1 In the beginning\n", {}, "this is Scripture in USFM"],
  ["\\tx mila\n\\ge woman\n", { tiers: ["gloss=gn"] }, 'names "gn", but this file has only: tx, ge'],
  ["\\tx mila\n\\ge woman\n", { tiers: ["glosses=ge"] }, "write a role and a name"],
  ["\\tx mila\n\\ge woman\n", { from: "toolbox", rules: "tiger" }, "is for treebanks"],
  ["\\tx mila tanuko\n\\ge woman sang\n", { maxWords: 1 }, "text:1: the sentence has over 1 words"],
  [`\\ref 1\n${"\\tx mila\n\\ge woman\n".repeat(60_000)}`, {}, "text:1: the record has over 100000 nodes"],
  ["\\documentclass{article}\nNo examples.\n", {}, "found no sentences in the format latex"],
  [
    "It was a dark night, and the wind blew.\nNobody came.\n\nThe next day was no better than that.\nIt rained.\n",
    {},
    "stands outside any tree",
  ],
])("refuses input %#", (content, options, message) =>
  expect(read(content, options)).rejects.toThrow(message),
);

describe.skipIf(!hasRealData)("real texts", () => {
  const converted = (path) => collectSentences(convert(realData(`interlinear/${path}`)));

  it.each([
    ["flextext/cldflex/apalai.flextext.gz", 61],
    ["toolbox/unboxer/pem_txt_sb.db", 7],
    ["toolbox/unboxer/pem_txt_tb.txt", 2],
    ["eaf/mcarta", 46],
    ["cldf/palula/cldf-metadata.json", 1919],
    ["sigmorphon/lez-dev-track2-uncovered", 88],
  ])("%s gives %i valid sentences, with glosses on most words", async (path, count) => {
    const sentences = await converted(path);
    expect(sentences).toHaveLength(count);
    expect(await findingsIn(sentences)).toEqual([]);
    const words = sentences.flatMap(({ words }) => words).filter(({ form }) => /\p{L}/u.test(form));
    expect(words.filter(({ misc }) => misc.startsWith("Gloss=")).length).toBeGreaterThan(0.9 * words.length);
  });

  it("gives the same Arta from ELAN as from CLDF", async () => {
    const table = new Map(
      (await converted("cldf/mcarta")).map((sentence) => [`arta_${sentenceIdOf(sentence)}`, sentence]),
    );
    const sentences = await converted("eaf/mcarta");
    expect(sentences.map(glossedWords)).toEqual(
      sentences.map((sentence) => glossedWords(table.get(sentenceIdOf(sentence)))),
    );
  });
});
