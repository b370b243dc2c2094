import { expect, it } from "vitest";
import { scratchFolder } from "../../../testing/command-line.js";
import { commentOf, converterIn } from "../../../testing/interlinear.js";
import { sentenceIdOf } from "../../conll/sentence.js";

const read = converterIn(scratchFolder());
const GLOSSED = ["mila/woman tanuko/sing-PST", "pemi/child nakoko/see-PST rusa/deer"];
const [A, B] = ["mila tanu-ko\nwoman sing-PST\n", "pemi nako-ko rusa\nchild see-PST deer\n"];

it.each([
  ["quoted translations", `${A}‘She sang.’\n\n${B}‘He saw deer.’\n`],
  ["bare translations of as many words", `${A}She sang.\n\n${B}He saw deer.\n`],
  ["no blank lines", `${A}She sang.\n${B}He saw deer.\n`],
  ["a blank line before each translation", `${A}\n'She sang.'\n\n${B}\n'He saw deer.'\n`],
  ["text above the morphemes", `mila tanuko\n${A}She sang.\n\npemi nakoko rusa\n${B}He saw deer.\n`],
  [
    "text above the morphemes and no blank lines",
    `mila tanuko\n${A}She sang.\npemi nakoko rusa\n${B}He saw deer.\n`,
  ],
  [
    "headings",
    `(1) Mila (Smith 2001: 4)\n${A}‘She sang.’\n\n(2) Northern Mila dialect:\npemi nakoko rusa\n${B}‘He saw deer.’\n`,
  ],
  ["wrapped lines", `${A}‘She sang.’\n\npemi nako-ko\nchild see-PST\nrusa\ndeer\n‘He saw\ndeer.’\n`],
  [
    "tabs",
    "(1)\tmila\ttanu-ko\n\twoman\tsing-PST\n\tShe sang.\n(2)\tpemi\tnako-ko\trusa\n\tchild\tsee-PST\tdeer\n\tHe saw deer.\n",
  ],
])("reads examples with %s", async (_, text) => {
  const { sentences, glossed, warnings } = await read(text);
  expect({ glossed, warnings }).toEqual({ glossed: GLOSSED, warnings: [] });
  expect(sentences.map((sentence) => commentOf(sentence, "translation"))).toEqual([
    "She sang.",
    "He saw deer.",
  ]);
});

it.each([`${A}\n${B}`, A + B])("reads examples without translations", async (text) => {
  expect((await read(text)).glossed).toEqual(GLOSSED);
});

it("reads glosses that have no abbreviations", async () => {
  expect(
    (await read("mila tanu\nwoman sings\n\npemi nako rusa\nchild sees deer\nA child sees a deer.\n")).glossed,
  ).toEqual(["mila/woman tanu/sings", "pemi/child nako/sees rusa/deer"]);
});

it("is not taken for a bracketed tree because of its source", async () => {
  expect((await read(`${A}‘She sang.’\n\n(Smith 2001)\n`)).glossed).toEqual([GLOSSED[0]]);
});

it("does not take a translation for the glosses that an example lacks", async () => {
  expect((await read(`${A}‘She sang.’\n\npemi nako\n‘He saw.’\n`)).glossed).toEqual([
    GLOSSED[0],
    "pemi nako",
  ]);
});

it("takes the ids from the numbers of the examples", async () => {
  const { sentences, glossed } = await read(`(12) a. ${A}‘She sang.’\n     b. ${B}‘He saw deer.’\n`);
  expect(glossed).toEqual(GLOSSED);
  expect(sentences.map(sentenceIdOf)).toEqual(["text-12a", "text-12b"]);
});

it("takes the lines that are named by their numbers", async () => {
  const text = "mila tanu\nn v\nwoman sings\nShe sings.\n".repeat(2);
  const { sentences, glossed } = await read(text, {
    tiers: ["words=1", "pos=2", "gloss=3", "translation=4"],
  });
  expect(glossed).toEqual(Array(2).fill("mila/woman tanu/sings"));
  expect(commentOf(sentences[1], "translation")).toBe("She sings.");
});
