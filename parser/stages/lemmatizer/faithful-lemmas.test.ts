import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { collectSentences } from "../../../data/conll/sentence.js";
import { createSentence, exportModel, loadModel, train } from "../../../index.js";
import { scratchFolder } from "../../../testing/command-line.js";
import { examples } from "../../../testing/examples.js";
import { cyrillic, inLanguage, respelt } from "../../../testing/languages.js";
import { writeTinyEncoder } from "../../../testing/tiny-encoder.js";
import { exportedMorphology } from "../../engine/export/lemma-tables.js";
import { faithfulEntries, isFaithful } from "../../shared/lemmas/faithful-lemmas.js";
import { LemmaLexicon } from "../../shared/lemmas/lemma-lexicon.js";
import { LemmaRules } from "../neural/lemma-rules.js";

const folder = scratchFolder();
const pairs = (text) =>
  text
    .trim()
    .split(/,\s+/)
    .map((pair) => pair.split(" > "));

it.each(
  pairs(`went > go, me > I, teh > the, becau > because, Dec. > December, Oct > October, Xmas > Christmas,
    ONU > Organizația_Națiunilor_Unite, mcdonalds > McDonald, Uuden-Seelannin > Uusi-Seelanti, 1,000 > 1000,
    stát > stát-1, an > an(II), t.ex > till_exempel, amig@s > amigo, talopalkinnolla > #talo#palkinto,
    Notes.doc > notes.doc, yi > TaYiNa, كتب > kitAb_1, する > 為る, awera > aβa`),
)("%s may have the lemma %s", (form, lemma) => expect(isFaithful(form, lemma)).toBe(true));

it.each(
  pairs(`Jo > JoBloggs@EXAMPLE, Jo > JoBloggs, jo > Jo Bloggs, JO > JO_BLOGGS, Bloggs > Jo-Bloggs, Joe > jo@example.org,
    jo > @jo, example > example.org, see > https://example.org, x > x5-0100, 555 > 555-0100, @JoWrites > @jowrite,
    #BigThings > #bigthing, https://example.org/Things > https://example.org/things, jo@example.news > jo@example.new,
    www.example.org/dogs > www.example.org/dog, example.news > example.new, άφησα > άφησαn,
    склаў > скласцi`),
)("%s may not have the lemma %s", (form, lemma) => expect(isFaithful(form, lemma)).toBe(false));

it("a stored name with Typo=Yes loses a lemma that goes on, and keeps one that corrects it", () => {
  const tags = [{ upos: "PROPN", feats: "Number=Sing|Typo=Yes" }];
  const entries = pairs("jo > jobloggs, Shakespear > Shakespeare").map(([form, lemma]) => [
    form,
    0,
    lemma,
    1,
  ]);
  expect(faithfulEntries(entries, tags).map(([, , lemma]) => lemma)).toEqual(["jo", "Shakespeare"]);
});

describe("a network of an earlier release", () => {
  const morphology = {
    rules: [
      ["kept", "", "", "", "Bloggs@EXAMPLE"],
      ["lower", "", "", "s", ""],
    ],
    lexicon: [["Jo", "PROPN", "JoBloggs@EXAMPLE"]],
  };

  it.each([
    ["Jo", [0, 1], "Jo"],
    ["Kim", [1, 0], "Kim"],
    ["@JoWrites", [0, 1], "@JoWrites"],
    ["Writes", [0, 1], "write"],
  ])("given %s and the scores %j, writes %s", (form, scores, lemma) => {
    const lexicon = [new LemmaLexicon(morphology.lexicon)];
    expect(new LemmaRules(morphology).choose(form, "PROPN", Float32Array.from(scores), lexicon)).toBe(lemma);
  });

  it("is exported without the address, and with its other rules in their places", () =>
    expect(exportedMorphology(morphology)).toEqual({
      rules: [["kept", "", "", "", ""], morphology.rules[1]],
      lexicon: [["Jo", "PROPN", "Jo"]],
    }));
});

describe.each([
  ["en", "morphology.json", "lexicon"],
  ["en-fast", "lexicon.json", "entries"],
])("the ready model %s", async (name, lexicon, key) => {
  const model = await loadModel(name);
  const lemmasOf = async (text) =>
    (await model.parseText(text)).flatMap(({ words }) => words.map(({ lemma }) => lemma)).join(" ");

  it.each([
    ["Andrea met Alma.", "Andrea meet Alma ."],
    ["Hi Andrea, the parcel came today.", "hi Andrea , the parcel come today ."],
    [
      "Maps and https://example.org/Files/Things are old.",
      "map and https://example.org/Files/Things be old .",
    ],
    ["Add @example.com to it.", "add @example.com to it ."],
    ["Follow @jay.bsky.social.", "follow @jay.bsky.social ."],
    ["Ask @JaneWrites about #BigThings.", "ask @JaneWrites about #BigThings ."],
  ])("lemmatizes %j", async (text, lemmas) => expect(await lemmasOf(text)).toBe(lemmas));

  it("is exported with no lemma that has an address which its form lacks", { tags: ["slow"] }, async () => {
    await exportModel(model, join(folder, name));
    const read = (file) => readFileSync(join(folder, name, file), "utf8");
    const rows = [
      ...JSON.parse(read(lexicon))[key].map(([form, , lemma]) => [form, lemma]),
      ...read("words.tsv")
        .trimEnd()
        .split("\n")
        .map((row) => row.split("\t")),
    ];
    expect(rows.length).toBeGreaterThan(10_000);
    expect(rows.filter(([form, lemma]) => lemma.includes("@") && !form.includes("@")).length).toBe(0);
  });
});

describe.each([
  ["a linear lemmatizer", { tagger: true, jackknife: false, epochs: 1 }],
  ["a network", { encoder: writeTinyEncoder(join(folder, "turkish")), layers: 1, hidden: 8, epochs: 8 }],
])("%s of Turkish", async (_, options) => {
  const nouns = (text) =>
    pairs(text).map(([form, lemma]) =>
      createSentence([{ form, lemma, upos: "NOUN", head: 0, deprel: "root" }]),
    );
  const trees = nouns(
    "Kapılar > kapı, Irklar > ırk, İlaçlar > ilaç, atlar > at, İp > i\u0307p, Ihlamur > ıhlamur",
  );
  const model = await train(trees, options);

  it.each(pairs("Işıklar > ışık, İnsanlar > insan, IRMAKLAR > ırmak, İp > ip"))(
    "gives %s the lemma %s",
    (form, lemma) => expect(model.parse(createSentence([{ form }])).words[0].lemma).toBe(lemma),
  );
});

it("a linear lemmatizer adds no ending in another script", async () => {
  const verbs = pairs("sage > sagen, gehe > gehen, lebe > leben").map(([form, lemma]) =>
    createSentence([{ form, lemma, upos: "VERB", head: 0, deprel: "root" }]),
  );
  const model = await train(verbs, { tagger: true, jackknife: false, epochs: 1 });
  const { words } = model.parse(createSentence([{ form: "lache" }, { form: "άφησα" }, { form: "42" }]));
  expect(words.map(({ lemma }) => lemma)).toEqual(["lachen", "άφησα", "42"]);
});

// The first two lemmas pass the check at run time, so only the `goeswith` can tell.
const SPLIT_WORDS = pairs("jo > jobloggs, kim > kimbloggs, Sam > SamBloggs@EXAMPLE").map(([form, lemma]) =>
  createSentence([
    { form, lemma, upos: "PROPN", head: 0, deprel: "root" },
    { form: "rest", upos: "X", head: 1, deprel: "goeswith" },
  ]),
);
const english = [
  ...examples("train").slice(0, 10),
  ...SPLIT_WORDS,
  createSentence([{ form: "Pat", lemma: "PatBloggs", upos: "PROPN", head: 0, deprel: "root" }]),
];
const encoder = writeTinyEncoder(join(folder, "encoder"));
const NETWORK = { encoder, layers: 1, hidden: 8, epochs: 1 };

it.each([
  ["a linear lemmatizer", english, { tagger: true, jackknife: false, epochs: 1 }],
  ["a network", english, NETWORK],
  [
    "a multilingual network",
    [...inLanguage("en", english), ...inLanguage("ru", respelt(english.slice(0, 10), cyrillic))],
    { ...NETWORK, multilingual: true },
  ],
])("%s neither stores nor predicts the lemma of a split word", async (_, sentences, options) => {
  const model = await train(sentences, options);
  const stored = Object.values(unzipSync(model.toBytes())).map((bytes) => Buffer.from(bytes).toString());
  expect(stored.some((entry) => /\bbe\b/.test(entry))).toBe(true);
  expect(stored.filter((entry) => /bloggs/i.test(entry)).length).toBe(0);
  const [{ words }] = await collectSentences(model.parseAll([createSentence([{ form: "kim" }])]));
  expect(words[0].lemma).toBe("kim");
});
