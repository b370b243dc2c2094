import { readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, describe, expect, it, vi } from "vitest";
import { createSentence } from "../../../data/conll/sentence.js";
import { readTreebank } from "../../../data/files/treebank.js";
import { evaluate } from "../../../experiments/evaluation/evaluate.js";
import { scratchFolder } from "../../../testing/command-line.js";
import { examples, unparsed, withWords } from "../../../testing/examples.js";
import { hasRealData, realData } from "../../../testing/real-data.js";
import { Model } from "../../engine/model/model.js";
import { train } from "../../engine/training/train.js";
import { collectCorpus } from "../../shared/corpus/corpus.js";
import { applyRule, findRule, recase } from "../../shared/lemmas/edit-rules.js";
import { TransitionLearner } from "../transition/transition-learner.js";
import { TagLearner } from "./tag-learner.js";
import { codeTags, TagSet } from "./tag-set.js";
import { taggerSentences } from "./training.js";

const [sentences, test] = [examples("train"), examples("test")];
const scratch = scratchFolder();
const bare = (some) => withWords(unparsed(some), () => ({ lemma: "_", upos: "_", xpos: "_", feats: "_" }));
const sentenceOf = (text) => createSentence(text.split(" ").map((form) => ({ form })));

describe("an edit rule", () => {
  it.each([
    ["Carried", "carry", "Worried", "worry"],
    ["gesagt", "sagen", "gemacht", "machen"],
    ["LONDON", "London", "PARIS", "Paris"],
  ])("from %s to %s takes %s to %s", (form, lemma, other, expected) => {
    const rule = findRule(form, lemma);
    expect(applyRule(rule, recase(other, rule[0]))).toBe(expected);
  });

  it("gives the lemma that it was found for", () => {
    const word = fc.string({ unit: fc.constantFrom(..."abAİß😀😁"), minLength: 1 });
    fc.assert(
      fc.property(word, word, (form, lemma) => {
        const rule = findRule(form, lemma);
        expect(applyRule(rule, recase(form, rule[0]))).toBe(lemma);
      }),
    );
  });
});

it("thousands of tags get distinct codes from few classes, and the trie scores them as plain sums do", () => {
  const tags = codeTags(
    Array.from({ length: 3000 }, (_, i) => ({
      upos: `U${i % 3}`,
      xpos: `X${i}`,
      feats: `A=${i % 7}`,
      count: 1,
      isOpen: i % 5 > 0,
    })),
  );
  const tagSet = new TagSet(tags);
  expect(new Set(tags.map(({ parts }) => parts.join())).size).toBe(3000);
  expect(tagSet.classes).toBeLessThan(300);
  const scores = Float32Array.from({ length: tagSet.classes }, (_, part) => (part * 37) % 101);
  expect(tagSet.openClasses.flatMap((open) => [...open.tags])).toHaveLength(2400);
  tagSet.openTrie.read(scores);
  for (const [place, open] of tagSet.openClasses.entries()) {
    const expected = [...open.tags].map((tag) => tagSet.score(tag, scores));
    expect(tagSet.openTrie.scoreGroup(place)).toBe(Math.max(...expected));
    expect([...tagSet.openTrie.scores[place]]).toEqual(expected);
  }
});

it("each training sentence is hidden from exactly one of five taggers", async () => {
  const [whole, ...folds] = taggerSentences(await collectCorpus(sentences), 5);
  expect([whole.length, folds.length]).toEqual([sentences.length, 5]);
  for (const index of whole) expect(folds.filter((fold) => !fold.includes(index))).toHaveLength(1);
});

describe("a model with a tagger", () => {
  let model: Model;
  beforeAll(async () => {
    model = Model.fromBytes((await train(sentences, { tagger: true })).toBytes());
  });

  it("tags and parses bare words, with no flag and no warning", async () => {
    const onWarning = (message) => expect.unreachable(message);
    const { metrics } = await evaluate(
      test,
      bare(test).map((sentence) => model.parse(sentence, { onWarning })),
    );
    expect(Math.min(metrics.UPOS.f1, metrics.Lemmas.f1)).toBeGreaterThan(85);
    expect(metrics.LAS.f1).toBeGreaterThan(70);
  });

  it("with bothTags, shows the parser each sentence with its own tags in every other epoch", async () => {
    const learn = vi.spyOn(TransitionLearner.prototype, "learn");
    const tagsOf = (words) => words.map(({ upos }) => upos).join();
    const some = sentences.slice(0, 10);
    async function shown(options) {
      learn.mockClear();
      await train(some, { tagger: true, epochs: 2, ...options });
      return learn.mock.calls.map(([words]) => tagsOf(words)).sort();
    }
    const [predicted, gold] = [await shown({ epochs: 1 }), some.map(({ words }) => tagsOf(words))];
    expect(predicted).not.toEqual(gold.toSorted());
    expect(await shown({ bothTags: true })).toEqual([...predicted, ...gold].sort());
    learn.mockRestore();
  });

  it("guesses the tag and lemma of a new word", () => {
    expect(
      model
        .parse(sentenceOf("The dog blicked the wugs ."))
        .words.map(({ lemma, upos }) => `${lemma}/${upos}`)
        .join(" "),
    ).toBe("the/DET dog/NOUN blick/VERB the/DET wug/NOUN ./PUNCT");
  });

  it("keeps what the input has unless told to tag, and never writes a column that it did not learn", () => {
    const sentence = createSentence([
      { form: "The", upos: "X", xpos: "mine" },
      { form: "dog", lemma: "hound", head: 1, deprel: "dep" },
    ]);
    const cells = (options) =>
      model.parse(sentence, options).words.map(({ lemma, upos, xpos }) => [lemma, upos, xpos].join("/"));
    expect(cells({})).toEqual(["_/X/mine", "hound/NOUN/_"]);
    expect(cells({ tag: true })).toEqual(["the/DET/mine", "dog/NOUN/_"]);
    expect(model.parse(sentence, { tagOnly: true }).words).toMatchObject([
      { upos: "DET", head: null },
      { head: 1, deprel: "dep" },
    ]);
  });

  it("gives any word a tag and a lemma", () => {
    const form = fc.oneof(
      fc.string({ unit: "grapheme", minLength: 1 }),
      fc.constantFrom("_", "__proto__", "s", "ed", "x".repeat(5000)),
    );
    fc.assert(
      fc.property(fc.array(fc.record({ form })), (words) => {
        for (const { lemma, upos } of model.parse(createSentence(words)).words)
          expect([lemma, upos]).toEqual([expect.stringMatching(/./s), expect.stringMatching(/^[A-Z]+$/)]);
      }),
    );
  });

  it("keeps its tagger when training goes on from it", async () => {
    const next = await train(examples("dev"), { from: model, epochs: 1 });
    expect(next.parse(bare(test)[0], { tagOnly: true })).toEqual(
      model.parse(bare(test)[0], { tagOnly: true }),
    );
  });
});

describe("training a tagger", () => {
  it("learns from sentences that have tags and no tree", async () => {
    const tagged = createSentence([{ form: "zzz", upos: "INTJ" }]);
    const model = await train([sentences[0], tagged, tagged], { tagger: true });
    expect(model.parse(sentenceOf("zzz")).words[0].upos).toBe("INTJ");
  });

  it("works on XPOS alone, and refuses data with no tags", async () => {
    const model = await train(
      withWords(sentences, ({ upos }) => ({ xpos: upos, upos: "_", lemma: "_", feats: "_" })),
      { tagger: true, epochs: 1 },
    );
    expect(model.parse(sentenceOf("the dog")).words).toMatchObject([
      { upos: "_", xpos: "DET" },
      { lemma: "_", xpos: "NOUN" },
    ]);
    await expect(
      train(
        withWords(sentences, () => ({ upos: "_" })),
        { tagger: true },
      ),
    ).rejects.toThrow("`tagger` needs");
  });

  it("resumes to the bytes of an unbroken run", async () => {
    const options = { tagger: true, epochs: 1, output: join(scratch, "model") };
    const onProgress = (event) => expect(event).not.toMatchObject({ type: "tagger", trained: 3 });
    await expect(train(sentences, { ...options, onProgress })).rejects.toThrow();
    expect(readdirSync(`${options.output}.checkpoint`)).toHaveLength(3);
    const learn = vi.spyOn(TagLearner.prototype, "learn");
    const resumed = await train(sentences, options);
    const resumedWork = learn.mock.calls.length;
    const unbroken = await train(sentences, options);
    expect(resumedWork).toBeLessThan(0.6 * (learn.mock.calls.length - resumedWork));
    learn.mockRestore();
    expect(Buffer.compare(resumed.toBytes(), unbroken.toBytes())).toBe(0);
  });

  it.skipIf(!hasRealData)("does well on Hungarian", async () => {
    const part = (name) => readTreebank(realData(`ud/hu_szeged/${name}.conllu.gz`));
    const { tagger, dev } = (await train(part("train"), { tagger: true, dev: part("dev") })).info;
    expect(tagger.dev.upos).toBeGreaterThan(93.5);
    expect(tagger.dev.feats).toBeGreaterThan(87);
    expect(tagger.dev.lemma).toBeGreaterThan(92.5);
    expect(dev.las).toBeGreaterThan(70);
  });
});
