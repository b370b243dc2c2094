import { describe, expect, it, vi } from "vitest";
import { collectSentences, createSentence } from "../../../data/conll/sentence.js";
import { readTreebank } from "../../../data/files/treebank.js";
import { TAGS, votesOf, wordClassOf } from "../../../data/projection/tags/votes.js";
import { evaluate } from "../../../experiments/evaluation/evaluate.js";
import { scratchFolder } from "../../../testing/command-line.js";
import { examples, withWords } from "../../../testing/examples.js";
import { cyrillic, respelt } from "../../../testing/languages.js";
import { hasRealData, realData } from "../../../testing/real-data.js";
import { writeTinyEncoder } from "../../../testing/tiny-encoder.js";
import { MULTILINGUAL_ENCODER } from "../model/ready.js";
import { similaritiesOf } from "./similarities.js";
import { align, project } from "./with-models.js";

const bare = (sentences) => withWords(sentences, () => ({ lemma: "_", upos: "_", xpos: "_", feats: "_" }));
const paired = (sources, targets) => sources.map((source, i) => ({ source, target: targets[i] }));
const sentence = (text) => createSentence(text.split(" ").map((form) => ({ form })));
const linksOf = async (pair, options) =>
  (await collectSentences(align([pair], options)))[0].map((link) => link.join("-")).join(" ");

describe("a target without tags", () => {
  const [source, gold] = [examples("train"), respelt(examples("train"), cyrillic)];
  const projected = (target, options) => collectSentences(project(paired(source, target), options));

  it("gets them, with no warning", async () => {
    const onWarning = vi.fn();
    const { metrics } = await evaluate(gold, await projected(bare(gold), { onWarning }));
    expect(Math.min(metrics.UPOS.f1, metrics.UAS.f1)).toBeGreaterThan(85);
    expect(onWarning).not.toHaveBeenCalled();
  });

  it("comes with a warning if the pairs are too few to align", async () => {
    const onWarning = vi.fn();
    await collectSentences(project(paired(source.slice(0, 4), bare(gold)), { onWarning }));
    expect(onWarning.mock.calls).toEqual([[expect.stringContaining("4 pairs are too few")]]);
  });

  it("stays bare on request, and a tagged one loses its tags on request", async () => {
    const tagsOf = (sentences) => new Set(sentences.flatMap(({ words }) => words.map(({ upos }) => upos)));
    expect(tagsOf(await projected(bare(gold), { projectTags: false }))).toEqual(new Set(["_"]));
    expect(await projected(gold, { projectTags: true })).toEqual(await projected(bare(gold)));
  });

  it("hears from each link which tags fit", () => {
    const { words } = createSentence([
      { form: "Monday", upos: "PROPN" },
      { form: "train", upos: "NOUN", deprel: "compound" },
      { form: "?", upos: "odd" },
    ]);
    const directions = {
      forward: [
        [0, 0],
        [1, 1],
        [2, 2],
      ],
      reverse: [[0, 0]],
    };
    const votes = votesOf(words.map(wordClassOf), sentence("måndag tåg ? x").words, directions);
    expect(
      votes.map((vote) => vote && [TAGS.filter((_, i) => vote.fits[i] > 0).join(), vote.weight]),
    ).toEqual([["NOUN,ADJ", 1], ["NOUN,ADJ", 0.3], undefined, undefined]);
  });

  it.skipIf(!hasRealData)("reaches UPOS 89 and LAS 70 on Swedish PUD, and gains by reparsing", async () => {
    const [english, swedish] = await Promise.all(
      ["en", "sv"].map((code) => collectSentences(readTreebank(realData(`parallel/pud/${code}.conllu.gz`)))),
    );
    const scores = async (reparse) =>
      (await evaluate(swedish, project(paired(english, bare(swedish)), { reparse }))).metrics;
    const [{ UPOS, LAS }, without] = [await scores(undefined), await scores(false)];
    expect(UPOS.f1).toBeGreaterThan(89);
    expect(LAS.f1).toBeGreaterThan(Math.max(70, without.LAS.f1 + 2));
  });
});

describe("an encoder's similarities", () => {
  const pieces = (axes, owners) => ({
    owners,
    vectors: {
      rows: axes.length,
      columns: 3,
      values: Float32Array.from(axes.flatMap((axis) => [0, 1, 2].map((i) => 5 + (i === axis)))),
    },
  });

  it("let two pieces of one word match two words", () => {
    const similarities = similaritiesOf(pieces([0, 1, 2], [0, 1, 2]), pieces([2, 1, 0], [0, 1, 1]));
    expect([...similarities]).toEqual([0, 1, 0, 1, 1, 0].map((value) => expect.closeTo(value)));
  });

  it("overrule the order of the words", async () => {
    const pair = { source: sentence("a b c"), target: sentence("x y z") };
    expect(await linksOf({ ...pair, similarities: Float32Array.of(0, 0, 1, 0, 1, 0, 1, 0, 0) })).toBe(
      "0-2 1-1 2-0",
    );
    expect(await linksOf(pair)).not.toContain("0-2");
  });

  it("allow an empty side, and no other aligner's links", async () => {
    const encoder = writeTinyEncoder(scratchFolder());
    expect(await linksOf({ source: createSentence([]), target: sentence("x") }, { encoder })).toBe("");
    await expect(linksOf({}, { encoder, alignments: "links" })).rejects.toThrow(
      "`encoder` does nothing with `alignments`",
    );
  });

  it.skipIf(!process.env.STEMMA_ENCODERS?.includes(MULTILINGUAL_ENCODER))("align a single pair", async () => {
    const pair = {
      source: sentence("I have read a book ."),
      target: sentence("Ich habe ein Buch gelesen ."),
    };
    expect(await linksOf(pair, { encoder: MULTILINGUAL_ENCODER })).toBe("0-0 1-1 2-4 3-2 4-3 5-5");
  });
});
