import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createSentence } from "../conll/sentence.js";
import { readGloss } from "../interlinear/word-gloss.js";
import { glossaryOf, joinGlossaries, uncertainGloss } from "./glossary.js";
import { glossariesOfLinks, glossaryOfGlosses } from "./learning.js";
import { glossLookup } from "./lookup.js";

const entry = (headword, texts, more = {}, partOfSpeech?) => ({
  ...{ headword, variants: [], inflections: [], place: { file: "words.tsv" }, ...more },
  senses: texts.map((text) => ({ partOfSpeech, glosses: [{ text }], definitions: [] })),
});

describe("a dictionary's glossary", () => {
  it("has each form in lower case, with its meanings and its part of speech", () => {
    const entries = [
      entry("Wulu", ["dog", "hound (old)"], { inflections: ["wuluw"] }, "n"),
      entry("taa", ["to go"]),
    ];
    expect(Object.fromEntries(glossaryOf(entries))).toEqual({
      wulu: "Gloss=dog/hound?|Pos=n",
      wuluw: "Gloss=dog/hound?|Pos=n",
      taa: "Gloss=go?",
    });
  });

  it("files a phrase under its rare word, if the other is a common particle", () => {
    const verbs = [..."bcdfghjklmn"].map((letter) => entry(`ka ${letter}ala`, [`do ${letter}`]));
    const glossary = glossaryOf([...verbs, entry("sini soro", ["day after tomorrow"])]);
    expect([glossary.get("bala"), glossary.get("ka"), glossary.get("sini")]).toEqual([
      "Gloss=do b?",
      undefined,
      undefined,
    ]);
  });

  it("keeps any meaning inside one attribute of MISC, as an uncertain gloss", () => {
    fc.assert(
      fc.property(fc.array(fc.string({ unit: fc.constantFrom(..."ab |/?\t\n;(") })), (meanings) => {
        const misc = uncertainGloss(["dog", ...meanings]);
        expect(misc).not.toMatch(/[|\t\n]/);
        expect(readGloss(misc)).toMatchObject({
          isUncertain: true,
          meanings: expect.arrayContaining(["dog"]),
        });
      }),
      { seed: 1 },
    );
  });

  it("prefers the first of several glossaries", () => {
    const [first, second] = [{ a: "1" }, { a: "2", b: "2" }].map((some) => new Map(Object.entries(some)));
    expect(Object.fromEntries(joinGlossaries(first, second))).toEqual({ a: "1", b: "2" });
  });
});

it.each([
  ["CƐ", "Gloss=man?"],
  ["cé", "Gloss=man?"],
  ["musow", "Gloss=woman?-?"],
  ["ammuso", "Gloss=woman?-?"],
  // Manx lenites the first consonant of "kayt".
  ["chayt", ""],
  ["voddey", "Gloss=dog?-?"],
  ["cɛkɔrɔba", ""],
  ["kanta", ""],
])("looking up %s gives %j", (form, misc) => {
  const glosses = { cɛ: "man", muso: "woman", kayt: "cat", moddey: "dog", "-kan": "on" };
  const glossary = new Map(Object.entries(glosses).map(([word, meaning]) => [word, `Gloss=${meaning}?`]));
  expect(glossLookup(glossary)(form)).toBe(misc);
});

it("glossed text gives a form its usual gloss, or all its common meanings", () => {
  const items = "ye:see ye:see ye:see ye:PFV so:house so:horse .:PUNCT"
    .split(" ")
    .map((item) => item.split(":"));
  const sentence = createSentence(
    items.map(([form, gloss]) => ({ form, misc: `Gloss=${gloss}|SpaceAfter=No` })),
  );
  expect(Object.fromEntries(glossaryOfGlosses([sentence]))).toEqual({
    ye: "Gloss=see",
    so: "Gloss=house/horse?",
  });
});

it("links give a form the lemmas that it often translates, and nothing if it is seldom linked", () => {
  const word = (form, lemma = form, upos = "_") => createSentence([{ form, lemma, upos }]).words[0];
  const dogs = word("Dogs", "dog", "NOUN");
  const { common, rare } = glossariesOfLinks([
    ...Array(4).fill([word("wulu"), dogs]),
    [word("wulu"), word("the", "the", "DET")],
    [word("so"), word("house", "house", "NOUN")],
    ...Array(9).fill([word("ye"), undefined]),
    [word("ye"), dogs],
  ]);
  expect([common, rare].map(Object.fromEntries)).toEqual([
    { wulu: "Gloss=dog?|Pos=NOUN" },
    { so: "Gloss=house?" },
  ]);
});
