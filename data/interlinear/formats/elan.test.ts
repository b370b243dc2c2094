import { expect, it } from "vitest";
import { scratchFolder } from "../../../testing/command-line.js";
import { commentOf, converterIn, elanFile } from "../../../testing/interlinear.js";
import { sentenceIdOf } from "../../conll/sentence.js";

const read = converterIn(scratchFolder());
const each = (values) => values.split("|").map((value) => (value === "" ? [] : [value]));
const parts = (values) => values.split("|").map((value) => value.split(" "));
const GLOSSED = ["Mila/woman tanuko/sing-PST .", "Pemi/child nakoko/see-PST rusa/deer ."];
const TEXTS = [
  [0, 900, "Mila tanuko."],
  [2000, 2900, "Pemi nakoko rusa."],
];
const TRANSLATIONS = "The woman sang.|The child saw a deer.";

function tree([ref, text, word, morph, gloss, pos, free]) {
  return [
    [
      ref,
      undefined,
      [
        [0, 900, "1"],
        [2000, 2900, "2"],
      ],
    ],
    [text, ref, each("Mila tanuko.|Pemi nakoko rusa.")],
    [free, ref, each(TRANSLATIONS)],
    [word, text, parts("Mila tanuko|Pemi nakoko rusa")],
    [morph, word, parts("mila|tanu -ko|pemi|nako -ko|rusa")],
    [pos, morph, each("n|v|sfx|n|v|sfx|n")],
    [gloss, morph, each("woman|sing|PST|child|see|PST|deer")],
  ];
}

it.each([
  ["Toolbox's names", "ref@A tx@A mot@A mb@A ge@A ps@A ft@A"],
  [
    "FLEx's names",
    "A_phrase-segnum-en A_phrase-txt-qaa A_word-txt-qaa A_morph-txt-qaa A_morph-gls-en A_morph-msa-en A_phrase-gls-en",
  ],
  ["whole words as names", "Number Utterance Words Morphemes Glosses POS English"],
  ["names that say nothing", "one two three four five six seven"],
])("finds the tiers with %s", async (_, names) => {
  const { sentences, glossed, warnings } = await read(elanFile(tree(names.split(" "))));
  expect({ glossed, warnings }).toEqual({ glossed: GLOSSED, warnings: [] });
  expect(sentences.map(sentenceIdOf)).toEqual(["text-1", "text-2"]);
  expect(commentOf(sentences[1], "translation") ?? commentOf(sentences[1], "text_en")).toBe(
    "The child saw a deer.",
  );
});

it("takes a tier that is named, with or without its speaker", async () => {
  const file = elanFile(tree("ref@A tx@A mot@A mb@A ge@A ps@A ft@A".split(" ")));
  for (const name of ["ps", "ps@A"])
    expect((await read(file, { tiers: [`gloss=${name}`] })).glossed[0]).toBe("Mila/n tanuko/v-sfx .");
});

const TIMED_WORDS = [
  [0, 400, "mila"],
  [450, 900, "tanu-ko"],
  [2000, 2200, "pemi"],
  [2200, 2600, "nako-ko"],
  [2700, 2900, "rusa"],
];
const WORD_GLOSSES = "woman|sing-PST|child|see-PST|deer";

it.each([
  [
    "words that are aligned in time",
    [
      ["text", undefined, TEXTS],
      ["words", "text", TIMED_WORDS],
      ["gloss", "words", each(WORD_GLOSSES)],
    ],
  ],
  [
    "tiers that depend on no other",
    [
      [
        "gloss",
        undefined,
        TIMED_WORDS.map(([start, end], i) => [start + 9, end + 9, WORD_GLOSSES.split("|")[i]]),
      ],
      ["words", undefined, TIMED_WORDS],
      ["transcription", undefined, TEXTS],
      ["gesture", undefined, [[0, 500, "points at the deer"]]],
    ],
  ],
  [
    "whole lines of glosses",
    [
      ["text", undefined, TEXTS],
      ["morph", "text", each("mila tanu-ko|pemi nako-ko rusa")],
      ["gloss", "text", each("woman sing-PST|child see-PST deer")],
    ],
  ],
  [
    "morphemes without words",
    [
      ["text", undefined, TEXTS],
      ["mb", "text", parts("mila tanu -ko|pemi nako -ko rusa")],
      ["ge", "mb", each("woman|sing|-PST|child|see|-PST|deer")],
    ],
  ],
  [
    "a word's morphemes in one annotation",
    [
      ["text", undefined, TEXTS],
      ["words", "text", parts("Mila tanuko|Pemi nakoko rusa")],
      ["morph", "words", each("mila|tanu -ko|pemi|nako-ko|rusa")],
      ["gloss", "morph", each("woman|sing -PST|child|see-PST|deer")],
    ],
  ],
  [
    "phrases below a title and paragraphs",
    [
      ["interlinear-text-title-en", undefined, [[0, 3000, "The deer"]]],
      ["A_paragraph", "interlinear-text-title-en", [[0, 3000, ""]]],
      ["A_phrase-txt-qaa", "A_paragraph", TEXTS],
      ["A_word-txt-qaa", "A_phrase-txt-qaa", parts("Mila tanuko .|Pemi nakoko rusa .")],
      ["A_word-gls-en", "A_word-txt-qaa", each("woman|sing-PST||child|see-PST|deer")],
    ],
  ],
  [
    "annotations that all have the same time",
    [
      ["text", undefined, TEXTS.map(([, , text]) => [0, 0, text])],
      ["words", "text", parts("mila tanu-ko|pemi nako-ko rusa")],
      ["gloss", "words", each(WORD_GLOSSES)],
    ],
  ],
])("reads %s", async (_, tiers) => {
  expect(await read(elanFile(tiers))).toMatchObject({ glossed: GLOSSED, warnings: [] });
});

it("shares a sentence's time among words that have none", async () => {
  const file = elanFile([
    ["text", undefined, [TEXTS[0]]],
    [
      "words",
      "text",
      [
        [0, 1, "mila"],
        [1, 900, "tanu-ko"],
      ],
    ],
    ["gloss", "words", each("woman|sing-PST")],
  ]);
  expect(
    (await read(file.replaceAll(' TIME_VALUE="1"', "").replace('REF1="ts5"', 'REF1="ts4"'))).glossed,
  ).toEqual([GLOSSED[0]]);
});

it("puts the sentences of all speakers in the order of time", async () => {
  const other = [
    ["ref@B", undefined, [[500, 2500, "b1"]]],
    ["tx@B", "ref@B", each("Sira?")],
  ];
  const { sentences, glossed } = await read(
    elanFile([...tree("ref@A tx@A mot@A mb@A ge@A ps@A ft@A".split(" ")), ...other]),
  );
  expect(glossed).toEqual([GLOSSED[0], "Sira ?", GLOSSED[1]]);
  expect(sentences.map((sentence) => commentOf(sentence, "speaker_id"))).toEqual(["A", "B", "A"]);
});

it("names glosses that divide a sentence otherwise than its words do", async () => {
  const file = elanFile([
    ["text", undefined, TEXTS],
    ["words", "text", parts("mila tanu-ko|pemi nako-ko rusa")],
    ["gloss", "text", parts("woman sing-PST|child deer")],
  ]);
  const line = file.split("\n").findIndex((line) => line.includes(">child<")) + 1;
  expect(await read(file)).toMatchObject({
    glossed: [GLOSSED[0], "Pemi nakoko rusa ."],
    warnings: [`text:${line}: found 2 glosses for 3 annotations, so none of them is used`],
  });
});

it("names an annotation whose parent is missing", () =>
  expect(
    read(
      elanFile([
        ["text", undefined, [TEXTS[0]]],
        ["words", "text", parts("mila|pemi")],
      ]),
    ),
  ).rejects.toThrow(/text:\d+: the annotation refers to/));
