import { expect, it } from "vitest";
import { scratchFolder } from "../../../testing/command-line.js";
import { commentOf, converterIn } from "../../../testing/interlinear.js";
import { sentenceIdOf } from "../../conll/sentence.js";

const read = converterIn(scratchFolder());
const lines = (text) => `${text.trim().replace(/^ *([a-zA-Z_]+)\|/gm, "\\$1 ")}\n`;

it.each([
  [
    "hyphens, where the columns are lost",
    "tx|mila katanuko.\nmb|mila ka- tanu -ko\nge|woman 3SG- sing -PST",
    "mila/woman katanuko/3SG-sing-PST .",
  ],
  [
    "hyphens that stand alone",
    "tx|tanuko     mila\nmb|tanu - ko  mila\nge|sing - PST woman",
    "tanuko/sing-PST mila/woman",
  ],
  [
    "a gloss with a space",
    "tx|sira     mila\nmb|sira     mila\nge|at first woman",
    "sira/at.first mila/woman",
  ],
  ["failed analyses", "tx|sira  mila\nmb|*sira mila\nge|***   woman", "sira mila/woman"],
  ["glosses without morphemes", "tx|mila  tanuko\nge|woman sing -PST", "mila/woman tanuko/sing-PST"],
  ["morphemes without words", "mb|mila tanu -ko\nge|woman sing -PST", "mila/woman tanuko/sing-PST"],
  ["tabs", "tx|sira\tmila\nge|at first\twoman", "sira/at.first mila/woman"],
  [
    "a line that an editor has wrapped",
    "tx|mila\n-> tanuko\nmb|mila tanu\n-> -ko\nge|woman sing -PST".replaceAll("-> ", ""),
    "mila/woman tanuko/sing-PST",
  ],
  ["glosses in two languages", "tx|mila\nmb|mila\ngn|mujer\nge|woman", "mila/woman"],
  [
    "text above the words",
    "trs|Mila, tanuko!\ntx|mila tanuko\nmb|mila tanu -ko\nge|woman sing -PST",
    "Mila/woman , tanuko/sing-PST !",
  ],
])("reads %s", async (_, record, words) => {
  expect(await read(lines(`ref|1\n${record}\nft|Fine.`))).toMatchObject({ glossed: [words], warnings: [] });
});

const UNUSUAL = lines(`
satz|erz.01
wort|mila  tanuko    sira
zerl|mila  tanu -ko  sira
art|n     v    -sfx n
bed|Frau  sing -PST Lied
frei|Die Frau sang ein Lied.

satz|erz.02
wort|pemi nakoko    rusa
zerl|pemi nako -ko  rusa
art|n    v    -sfx n
bed|Kind seh  -PST Hirsch
frei|Das Kind sah einen Hirsch.`);

it("finds markers of any name by their content", async () => {
  const { sentences, glossed } = await read(UNUSUAL);
  expect(glossed).toEqual(["mila/Frau tanuko/sing-PST sira/Lied", "pemi/Kind nakoko/seh-PST rusa/Hirsch"]);
  expect(sentences.map(sentenceIdOf)).toEqual(["erz.01", "erz.02"]);
  expect(commentOf(sentences[1], "translation")).toBe("Das Kind sah einen Hirsch.");
});

it("takes the markers that are named", async () => {
  expect((await read(UNUSUAL, { tiers: ["gloss=\\art"] })).glossed[0]).toBe("mila/n tanuko/v-sfx sira/n");
});

it("places glosses by their columns around a gap, and says so", async () => {
  expect(await read(lines("ref|1\ntx|mila  sira  pemi\nge|woman       child"))).toMatchObject({
    glossed: ["mila/woman sira pemi/child"],
    warnings: ["text:3: found 2 glosses for 3 words, so they are placed by their columns"],
  });
});

it("begins a number with the name of its text, and a sentence after a translation", async () => {
  const { sentences } = await read(
    lines(
      "id|The Deer\nref|001\ntx|mila\nge|woman\nft|A woman.\ntx|pemi\nge|child\nft|A child.\n\nid|Rain\nref|001\ntx|sira\nge|song",
    ),
  );
  expect(sentences.map(sentenceIdOf)).toEqual(["The_Deer-001", "The_Deer-001~2", "Rain-001"]);
});

it("reads a legacy encoding, and warns unless it is named", async () => {
  const bytes = Buffer.from("\\ref 1\r\n\\t m\xf6r\x9a\r\n\\g that\r\n", "latin1");
  expect(await read(bytes)).toMatchObject({
    glossed: ["mörš/that"],
    warnings: [expect.stringMatching("^text:2: .*windows-1252")],
  });
  expect(await read(bytes, { encoding: "windows-1251" })).toMatchObject({
    glossed: ["mцrљ/that"],
    warnings: [],
  });
});

it("keeps sentences that nobody has glossed", async () => {
  const { glossed } = await read(
    lines("ref|1\ntx|Mila tanuko.\nft|She sang.\nref|2\ntx|pemi\nmb|pemi\nge|child"),
  );
  expect(glossed).toEqual(["Mila tanuko .", "pemi/child"]);
});
