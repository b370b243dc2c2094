import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseConll } from "../../data/conll/reader.js";
import { createSentence, type Word } from "../../data/conll/sentence.js";
import { readTreebank } from "../../data/files/treebank.js";
import { anyTree } from "../../testing/random-trees.js";
import { hasRealData, realData } from "../../testing/real-data.js";
import { evaluate } from "./evaluate.js";
import { type Counts, formatPercent } from "./score.js";

const fixture = (name: string) => readTreebank(fileURLToPath(new URL(`fixtures/${name}`, import.meta.url)));
const counts = ({ correct, gold, system }: Counts) => [correct, gold, system];

/** One sentence, from words written as form/head/label/upos. */
function tree(text: string) {
  const words = text.split(" ").map((word) => {
    const [form, head, deprel, upos] = word.split("/");
    return { form, head: head === "_" ? null : Number(head), deprel, upos };
  });
  return [createSentence(words)];
}

describe("against UD's scorer", () => {
  it("counts the same on a retokenized file with errors in every column", async () => {
    const { metrics } = await evaluate(fixture("gold.conllu"), fixture("system.conllu"));
    const { CNC: _, ...official } = metrics;
    // Correct, gold and system, from `eval.py --counts --multiple-roots-okay`.
    expect(
      Object.fromEntries(Object.entries(official).map(([name, score]) => [name, counts(score)])),
    ).toEqual({
      Tokens: [43, 58, 52],
      Sentences: [1, 8, 15],
      Words: [53, 62, 59],
      UPOS: [49, 62, 59],
      XPOS: [47, 62, 59],
      UFeats: [51, 62, 59],
      AllTags: [42, 62, 59],
      Lemmas: [45, 62, 59],
      UAS: [31, 62, 59],
      LAS: [26, 62, 59],
      CLAS: [14, 36, 34],
      MLAS: [8, 36, 34],
      BLEX: [11, 36, 34],
    });
  });

  it.skipIf(!hasRealData)("prints the same table for a parse of raw French text", async () => {
    const scored = "../peers/scored/fr_sequoia-dev";
    const { metrics } = await evaluate(
      readTreebank(realData("ud/fr_sequoia/dev.conllu.gz")),
      readTreebank(realData(`${scored}.system.conllu.gz`)),
    );
    const official = readFileSync(realData(`${scored}.official.txt`), "utf8").split("\n");
    const rows = Object.entries(metrics).map(([name, { precision, recall, f1, alignedAccuracy }]) => [
      name,
      ...[precision, recall, f1, alignedAccuracy ?? []].flat().map(formatPercent),
    ]);
    expect(rows.filter(([name]) => name !== "CNC")).toEqual(
      official.slice(2, 15).map((line) => line.match(/[\w.]+/g)),
    );
  });
});

it("gives the share of equal heads when the words are the same", async () => {
  await fc.assert(
    fc.asyncProperty(anyTree(), async (heads) => {
      const gold = [...heads.slice(1)].map((head) => ({ form: "w", head }));
      const chain = gold.map((_, index) => ({ form: "w", head: index }));
      const { metrics } = await evaluate([createSentence(gold)], [createSentence(chain)]);
      const right = gold.filter(({ head }, index) => head === index).length;
      expect(counts(metrics.UAS)).toEqual([right, gold.length, gold.length]);
    }),
  );
});

it("scores empty files as 0", async () => {
  const { metrics } = await evaluate([], []);
  expect(Object.values(metrics).map(({ f1 }) => f1)).toEqual(new Array(14).fill(0));
});

it("takes decomposed accents for composed ones", async () => {
  const text = "1\tcafé\tcafé\tNOUN\t_\t_\t0\tracine_é\t_\t_\n";
  const { metrics } = await evaluate(parseConll(text), parseConll(text.normalize("NFD")));
  expect([metrics.Tokens.f1, metrics.Lemmas.f1, metrics.LAS.f1]).toEqual([100, 100, 100]);
});

it("takes any lemma where gold has none, and compares only universal features", async () => {
  const word = (columns: Partial<Word>) => [createSentence([{ form: "a", ...columns }])];
  const { metrics } = await evaluate(
    word({ feats: "Case=Nom|Number=Sing|Typo=Yes" }),
    word({ feats: "Number=Sing|Case=Nom", lemma: "b" }),
  );
  expect([metrics.Lemmas.f1, metrics.UFeats.f1]).toEqual([100, 100]);
});

it("compares subtypes only when asked", async () => {
  const [gold, system] = [tree("my/2/nmod:poss cat/0/root"), tree("my/2/nmod cat/0/root")];
  expect((await evaluate(gold, system)).metrics.LAS.f1).toBe(100);
  const { LAS, CLAS } = (await evaluate(gold, system, { subtypes: true })).metrics;
  expect([LAS.f1, CLAS.f1]).toEqual([50, 50]);
});

describe("without punctuation", () => {
  it("goes by gold, whatever the system calls a word", async () => {
    const { metrics, conditions } = await evaluate(
      tree("Go/0/root/VERB %/1/obj/SYM !/1/punct/PUNCT"),
      tree("Go/0/root/VERB %/1/punct/PUNCT !/2/obj/NOUN"),
      { punctuation: false },
    );
    expect(counts(metrics.LAS)).toEqual([1, 2, 2]);
    expect(conditions.punctuationLeftOut).toBe(1);
  });

  it("goes by the characters in CoNLL-X, which may have several roots", async () => {
    const { metrics, conditions } = await evaluate(
      tree("Ja/0/ROOT/IN ,/1/IK/MID nej/0/ROOT/IN …/3/IP/MAD"),
      tree("Ja/0/ROOT/IN ,/3/IK/MID nej/1/ET/IN …/3/IP/MAD"),
      { punctuation: false },
    );
    expect(counts(metrics.LAS)).toEqual([1, 2, 2]);
    expect(conditions).toMatchObject({ punctuationLeftOut: 2, nonUniversalLabels: 2 });
  });

  it("judges a system word that has no partner by itself", async () => {
    const { metrics } = await evaluate(tree("etc./0/root/ADV"), tree("etc/0/root/ADV ./1/punct/PUNCT"), {
      punctuation: false,
    });
    expect(counts(metrics.Words)).toEqual([0, 1, 1]);
  });
});

describe("unknown heads", () => {
  const whole = tree("the/2/det cat/0/root");

  it("are wrong in the system, even for the root", async () => {
    const { metrics, conditions } = await evaluate(whole, tree("the/2/det cat/_/root"));
    expect(counts(metrics.UAS)).toEqual([1, 2, 2]);
    expect(conditions.systemWithoutHead).toBe(1);
  });

  it("in gold leave the word out of the attachment scores alone", async () => {
    const { metrics, conditions } = await evaluate(tree("the/_/_ cat/0/root"), whole);
    expect([metrics.LAS, metrics.MLAS, metrics.UPOS].map(counts)).toEqual([
      [1, 1, 1],
      [1, 1, 1],
      [2, 2, 2],
    ]);
    expect(conditions.goldWithoutHead).toBe(1);
  });
});

describe("breakdowns", () => {
  // Gold's man → sang crosses the root arc. The system attaches "sang" to "came", and mislabels "who".
  const evaluation = evaluate(
    tree("A/2/det man/3/nsubj came/0/root who/5/nsubj sang/2/acl"),
    tree("A/2/det man/3/nsubj came/0/root who/5/__proto__ sang/3/advcl"),
  );

  it("score each label", async () => {
    const { labels } = await evaluation;
    expect(labels.map(({ group }) => group)).toEqual(["nsubj", "acl", "det", "root", "__proto__", "advcl"]);
    expect(labels[0]).toMatchObject({
      gold: 2,
      system: 1,
      LAS: { precision: 100, recall: 50, f1: expect.closeTo(66.667) },
      UAS: { recall: 100 },
    });
  });

  it("count confusions", async () => {
    expect((await evaluation).confusions.filter(({ gold, system }) => gold !== system)).toEqual([
      { gold: "acl", system: "advcl", count: 1, rightHead: 0 },
      { gold: "nsubj", system: "__proto__", count: 1, rightHead: 1 },
    ]);
  });

  it("group each file's arcs by its own tree", async () => {
    const { arcLength, projectivity } = await evaluation;
    expect(
      [...arcLength, ...projectivity].map(({ group, gold, system, UAS }) => [
        group,
        gold,
        system,
        UAS.precision,
        UAS.recall,
      ]),
    ).toEqual([
      ["root", 1, 1, 100, 100],
      ["1", 3, 3, 100, 100],
      ["2", 0, 1, 0, 0],
      ["3-6", 1, 0, 0, 0],
      ["7+", 0, 0, 0, 0],
      ["projective", 4, 5, 80, 100],
      ["non-projective", 1, 0, 0, 0],
    ]);
  });

  it("group sentences by tens of words", async () => {
    const sentences = [10, 11, 51].map((length) =>
      createSentence(new Array(length).fill({ form: "w", head: 0 })),
    );
    const { sentenceLength } = await evaluate(sentences, sentences);
    expect(sentenceLength.filter(({ gold }) => gold > 0).map(({ group, gold }) => [group, gold])).toEqual([
      ["1-10", 10],
      ["11-20", 11],
      ["51+", 51],
    ]);
  });
});
