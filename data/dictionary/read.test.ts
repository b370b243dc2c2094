import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../../testing/command-line.js";
import { hasRealData, realData } from "../../testing/real-data.js";
import { readDictionary } from "./read.js";

const path = join(scratchFolder(), "words");

async function read(content, options = {}) {
  writeFileSync(path, content);
  const warnings = [];
  const entries = await readDictionary(path, { ...options, onWarning: (message) => warnings.push(message) });
  const brief = entries.map(
    ({ headword, senses }) =>
      `${headword}: ${senses.map(({ glosses }) => glosses.map(({ text }) => text).join(", ")).join("; ")}`,
  );
  return { entries, brief, warnings };
}

describe("a table", () => {
  const ROWS = [
    ["mila", "woman"],
    ["tanu", "to sing"],
    ["mila", "wife"],
    ["rusa", "deer"],
  ];
  const BRIEF = ["mila: woman; wife", "tanu: to sing", "rusa: deer"];
  const table = (rowOf, header = "") =>
    header + ROWS.map(([word, gloss], i) => `${rowOf(word, gloss, i)}\n`).join("");

  it.each([
    ["the headwords first", table((word, gloss) => `${word}\t${gloss}`)],
    ["the glosses first", table((word, gloss) => `${gloss}\t${word}`)],
    ["commas and quotes", table((word, gloss) => `"${gloss}","${word}"`)],
    ["a language as header", table((word, gloss) => `${gloss};${word}`, "English;Mila\n")],
    ["a title and a header", table((word, gloss) => `${word},${gloss}`, "My words,\n\nheadword,gloss\n")],
    ["numbers and tags", table((word, gloss, i) => `${i}\t${gloss}\tn\t${word}`)],
  ])("is read with %s", async (_, content) => {
    expect(await read(content)).toMatchObject({ brief: BRIEF, warnings: [] });
  });

  it("has its order decided by a sample of the text, or by a name", async () => {
    const content = "kuma\tsogo\nfili\tbamba\n";
    expect(await read(content)).toMatchObject({
      brief: ["kuma: sogo", "fili: bamba"],
      warnings: [expect.stringContaining("nothing shows which column")],
    });
    for (const options of [{ sample: ["Sogo", "bamba", "ye"] }, { headwords: 2 }])
      expect(await read(content, options)).toMatchObject({
        brief: ["sogo: kuma", "bamba: fili"],
        warnings: [],
      });
    await expect(read(content, { headwords: "Bambara" })).rejects.toThrow("has no column Bambara");
  });

  it("is not turned round by a header, or by a few words of the text that look English", async () => {
    const glosses = "a so water fire sun moon stone tree dog bird fish man".split(" ");
    const content = `word,translation\n${glosses.map((gloss, i) => `${gloss},k${"u".repeat(i)}\n`).join("")}`;
    expect((await read(content, { sample: ["a", "so"] })).brief[2]).toBe("kuu: water");
    expect((await read(content, { sample: glosses })).brief[2]).toBe("water: kuu");
  });

  it("does not take the entry for `word` as a header", async () => {
    expect((await read("word\tkuma\nwater\tji\n")).brief).toEqual(["kuma: word", "ji: water"]);
  });

  it("gives its other columns their roles", async () => {
    const { entries, warnings } = await read(
      "Lexeme,POS,Plural,Variants,English,Spanish,Notes\nmila,n,milan,mil; mela,woman; wife,mujer,old\npemi,n,,,,,\n",
    );
    const glosses = [
      { text: "woman", lang: "en" },
      { text: "wife", lang: "en" },
      { text: "mujer", lang: "es" },
    ];
    expect(entries).toEqual([
      {
        headword: "mila",
        variants: ["mil", "mela"],
        inflections: ["milan"],
        senses: [{ partOfSpeech: "n", glosses, definitions: [] }],
        place: { file: path, line: 2 },
      },
    ]);
    expect(warnings).toEqual([expect.stringContaining("lack a word or a gloss, at line 3")]);
  });

  it("needs two columns", () =>
    expect(read("mila\ntanu\n")).rejects.toThrow("expected a word and its gloss"));
});

const form = (lang, text) => `<form lang="${lang}"><text>${text}</text></form>`;
const gloss = (text) => `<gloss lang="en"><text>${text}</text></gloss>`;
const LIFT = `<?xml version="1.0"?><lift version="0.13">
<entry id="e1"><lexical-unit>${form("qaa", "mila")}${form("qaa-Zxxx-x-audio", "mila.wav")}</lexical-unit><variant>${form("qaa", "mil")}</variant>
  <field type="Plural">${form("qaa", "milan")}</field>
  <sense><grammatical-info value="n"/>${gloss("woman; lady")}<definition>${form("en", 'an <span lang="en">adult</span> woman')}</definition>
    <example>${form("qaa", "Mila tanuko.")}</example><subsense>${gloss("wife")}</subsense></sense></entry>
<entry id="e2"><lexical-unit>${form("qaa", "mela")}</lexical-unit><relation type="_component-lexeme" ref="e1"><trait name="variant-type" value="Dialectal Variant"/></relation></entry>
<entry id="e3" dateDeleted="2020-01-01"><lexical-unit>${form("qaa", "gone")}</lexical-unit><sense>${gloss("gone")}</sense></entry>
<entry id="e4"><lexical-unit>${form("qaa", "ko")}</lexical-unit><trait name="morph-type" value="suffix"/><sense>${gloss("PST")}</sense></entry>
</lift>`;
const MDF = `\\_sh v3.0  400  MDF 4.0

\\lx mila
\\hm 1
\\va mil
\\pdl pl
\\pdv milan
\\ps n
\\sn 1
\\ge woman ; lady
\\de an fv:adult
woman
\\xv Mila tanuko.
\\xe The woman sang.
\\sn 2
\\ge wife
\\dt 01/Jan/2020

\\lx mela
\\mn mila 1
\\se -ko
\\ge PST
`;

it.each([
  ["LIFT", LIFT],
  ["MDF", MDF],
])("%s gives senses, variants and inflected forms", async (_, content) => {
  const english = (...texts) => texts.map((text) => ({ text, lang: "en" }));
  expect((await read(content)).entries.map(({ place, ...entry }) => entry)).toEqual([
    {
      headword: "mila",
      variants: ["mil", "mela"],
      inflections: ["milan"],
      senses: [
        { partOfSpeech: "n", glosses: english("woman", "lady"), definitions: english("an adult woman") },
        { partOfSpeech: "n", glosses: english("wife"), definitions: [] },
      ],
    },
    {
      headword: "-ko",
      variants: [],
      inflections: [],
      senses: [{ glosses: english("PST"), definitions: [] }],
    },
  ]);
});

it.each(["", "<?xml version='1.0'?><html></html>", "\\lx mila\n\\ps n\n"])("refuses %j", (content) =>
  expect(read(content)).rejects.toThrow("found no word with a gloss"),
);

describe.skipIf(!hasRealData)("real dictionaries", () => {
  it.each([
    ["gatitos/en_bm.tsv.gz", "ji", "water"],
    ["gatitos/en_scn.tsv.gz", "acqua", "water"],
    ["lift/TheCombine/Sena.lift.gz", "kambaz", "crawl"],
    ["mdf/db.sfm.gz", "sigréṭ", "cigarette"],
  ])("%s has %s for %s", async (file, word, meaning) => {
    const { senses } = (await readDictionary(realData(`dictionaries/${file}`))).find(
      ({ headword }) => headword === word,
    );
    expect(senses.flatMap(({ glosses, definitions }) => [...glosses, ...definitions])).toContainEqual({
      text: meaning,
      lang: "en",
    });
  });
});
