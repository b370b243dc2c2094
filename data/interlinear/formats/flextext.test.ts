import { expect, it } from "vitest";
import { scratchFolder } from "../../../testing/command-line.js";
import { commentOf, converterIn } from "../../../testing/interlinear.js";

const read = converterIn(scratchFolder());
const item = (type, lang, text) => `<item type="${type}" lang="${lang}">${text}</item>`;
const morph = (type, form, en, es) =>
  `<morph type="${type}">${item("txt", "qaa", form)}${item("gls", "es", es)}${item("gls", "en", en)}</morph>`;
const FILE = `<?xml version="1.0" encoding="utf-8"?>
<document><interlinear-text>${item("title", "en", "The deer")}<paragraphs><paragraph><phrases>
<phrase speaker="Ana" begin-time-offset="0" end-time-offset="900">${item("segnum", "en", "1.2")}<words>
<word>${item("txt", "qaa", "Milaka")}<morphemes>${morph("stem", "*mila", "sister-in-law", "cuñada")}${morph("enclitic", "ka", "TOP", "TOP")}</morphemes></word>
<word>${item("txt", "qaa", "tanuko")}<morphemes>${morph("stem", "tanu", "sing out", "cantar")}${morph("suffix", "-ko", "PST", "PAS")}</morphemes>${item("gls", "en", "sang out")}${item("pos", "en", "v")}</word>
<word>${item("txt", "qaa", "sira")}</word><word>${item("punct", "qaa", "?!")}</word>
</words>${item("gls", "en", "Did she sing &amp; dance?")}${item("gls", "es", "¿Cantó?")}${item("note", "en", "Loud.")}</phrase>
</phrases></paragraph></paragraphs></interlinear-text></document>`;

it("reads words, morphemes, translations and times", async () => {
  const [{ comments, words }] = (await read(FILE)).sentences;
  expect(comments).toEqual([
    "# sent_id = The_deer-1.2",
    "# source = text:3",
    "# text = Milaka tanuko sira?!",
    "# text_en = Did she sing & dance?",
    "# text_es = ¿Cantó?",
    "# speaker_id = Ana",
    "# sent_timecode = 0, 900",
  ]);
  expect(words.map(({ misc }) => misc)).toEqual([
    "Gloss=sister.in.law=TOP|MSeg=mila=ka|MGloss=sister.in.law=TOP",
    "Gloss=sang-out|MSeg=tanu-ko|MGloss=sing.out-PST|Pos=v",
    "SpaceAfter=No",
    "SpaceAfter=No",
    "_",
  ]);
});

it("takes the languages that are named", async () => {
  const { sentences, glossed } = await read(FILE, { tiers: ["gloss=es", "translation=es"] });
  expect(glossed).toEqual(["Milaka/cuñada=TOP tanuko/cantar-PAS sira ? !"]);
  expect(commentOf(sentences[0], "text_en")).toBeUndefined();
});

it("reads older exports, which call a phrase a word", async () => {
  expect((await read(FILE.replace(/(?<=<\/?)phrase\b/g, "word"))).glossed).toEqual(
    (await read(FILE)).glossed,
  );
});

it.each([
  ["a file that is cut short", FILE.slice(0, -40), "not well-formed XML"],
  [
    "entities",
    FILE.replace("<document>", '<!DOCTYPE d [<!ENTITY a "aaaa">]><document>').replace("sira", "&a;"),
    "not well-formed XML",
  ],
  ["endless nesting", FILE.replace("<words>", "<words>".repeat(2000)), "the phrase nests over 1000 deep"],
])("refuses %s", (_, content, message) => expect(read(content)).rejects.toThrow(message));
