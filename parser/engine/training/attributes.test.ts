/** A user's stages get the same input in training as in use, and only what they declare. */
import { describe, expect, it } from "vitest";
import { collectSentences } from "../../../data/conll/sentence.js";
import { attribute, evaluate, Model, option, planTraining, resolveOptions, train } from "../../../index.js";
import { attachmentScore, examples, withWords } from "../../../testing/examples.js";

const GLOSS = attribute.word("gloss");

/** Every form is new and no word has tags, so only the English gloss in MISC says what a word is. */
let forms = 0;
const glossed = (sentences) =>
  withWords(sentences, ({ form }) => ({
    ...{ form: `w${forms++}`, lemma: "_", xpos: "_", feats: "_" },
    misc: `Gloss=${form.toLowerCase()}`,
  }));
const [sentences, dev, test] = ["train", "dev", "test"].map((part) => glossed(examples(part)));
const untagged = withWords(test, () => ({ upos: "_" }));

const stageOf = (name, declarations, annotator) => ({
  ...{ name, reads: [], writes: [], ...declarations },
  trainer: declarations.trainer ?? (() => ({ train: () => ({ state: null }) })),
  annotator: () => annotator,
  load: () => null,
});

function readGlosses(batch) {
  for (const instance of batch)
    GLOSS.set(
      instance,
      instance.sentence.words.map(({ misc }) => /Gloss=([^|]*)/.exec(misc)?.[1]),
    );
}
const glossReader = stageOf("glosses", { reads: ["misc"], provides: [GLOSS] }, { annotate: readGlosses });

const OPTIONS = { unknownTag: option.choice(["NOUN", "X"], "the tag of a new gloss", { default: "NOUN" }) };
const glossTagger = {
  name: "gloss-tagger",
  reads: [],
  writes: ["upos"],
  requires: [GLOSS],
  options: OPTIONS,
  trainer: ({ options }) => ({
    train({ examples }) {
      const tags = [...examples()].flatMap((example) =>
        GLOSS.require(example).map((gloss, i) => [gloss, example.words[i].upos]),
      );
      return { state: { tags: Object.fromEntries(tags), ...resolveOptions(OPTIONS, options) } };
    },
  }),
  annotator: ({ tags, unknownTag }) => ({
    annotate(batch) {
      for (const instance of batch)
        for (const [i, gloss] of GLOSS.require(instance).entries())
          instance.sentence.words[i].upos = tags[gloss] ?? unknownTag;
    },
  }),
  store: (state, file) => file.json("gloss-tagger.json", state),
  load: (file) => file.json("gloss-tagger.json"),
};

describe("stages that read a gloss from MISC", () => {
  const stages = [glossReader, glossTagger];

  it("train, are stored, and parse far better than the words alone allow", async () => {
    const trained = await train(sentences, { stages, dev, epochs: 4 });
    const model = Model.fromBytes(trained.toBytes(), { stages });
    const wordsAlone = await train(
      withWords(sentences, () => ({ upos: "_" })),
      { epochs: 4 },
    );
    expect(model.stages).toEqual(["oov", "glosses", "gloss-tagger", "transition"]);
    // Dev is scored in training, and gets the same tags from its glosses as it does in use.
    const parsed = withWords(dev, () => ({ upos: "_" })).map((sentence) => model.parse(sentence));
    expect(model.info.dev.las).toBeCloseTo((await evaluate(dev, parsed)).metrics.LAS.f1);
    expect(attachmentScore(model, untagged)).toBeGreaterThan(attachmentScore(wordsAlone, untagged) + 20);
  });

  it("take options of their own, which are checked", async () => {
    const model = await train(sentences, { stages, epochs: 1, unknownTag: "X" });
    const [strange] = withWords(test, () => ({ misc: "Gloss=jabberwock" }));
    expect(model.parse(strange).words[0].upos).toBe("X");
    await expect(train(sentences, { stages, unknownTag: "Y" })).rejects.toThrow("use one of NOUN, X");
  });

  it("show in the plan with what they hand on", async () => {
    const plan = await planTraining(sentences, { stages });
    expect(plan.taggedBy).toBe("gloss-tagger");
    expect(plan.stages.slice(1, 3)).toMatchObject([{ provides: ["gloss"] }, { receives: ["gloss"] }]);
  });

  it("are refused without the stage that provides the gloss", () =>
    expect(train(sentences, { stages: [glossTagger] })).rejects.toThrow(
      'the stage "gloss-tagger" requires the attribute "gloss", and no stage before it provides that',
    ));
});

it.each([false, true])("an attribute reaches later training whole, with isLarge %s", async (isLarge) => {
  const LETTERS = attribute.word("letters", { isLarge });
  const lettersOf = ({ words }) => words.map(({ form }) => new TextEncoder().encode(form));
  const annotate = (batch) => {
    for (const instance of batch) LETTERS.set(instance, lettersOf(instance.sentence));
  };
  let seen = [];
  const trainer = () => ({
    train({ examples }) {
      seen = Array.from(examples(), LETTERS.of);
    },
  });
  const stages = [
    stageOf("a", { provides: [LETTERS] }, { annotate }),
    stageOf("b", { uses: [LETTERS], trainer }),
  ];
  await train(sentences, { stages, epochs: 1 });
  expect(seen).toEqual(sentences.map(lettersOf));
});

it("MISC, DEPS and comments reach training, and so does the MISC that an earlier stage writes", async () => {
  const given = withWords(sentences.slice(0, 3), ({ head }) => ({ deps: `${head}:x` }));
  const inputOf = ({ words, comments }) => [comments, words.map(({ misc, deps }) => [misc, deps])];
  const seen = { examples: [], annotator: [] };
  const mark = (batch) => {
    for (const { sentence } of batch) sentence.words[0].misc += "|First=Yes";
  };
  const trainer = () => ({
    train({ examples }) {
      seen.examples = Array.from(examples(), inputOf);
      return { state: null };
    },
  });
  const annotate = (batch) => seen.annotator.push(...batch.map(({ sentence }) => inputOf(sentence)));
  const stages = [
    stageOf("reader", { reads: ["misc", "deps", "comments"], writes: ["upos"], trainer }, { annotate }),
    stageOf("marker", { writes: ["misc"] }, { annotate: mark }),
  ];
  await train(given, { stages, epochs: 1 });
  const expected = withWords(given, ({ id, misc }) => ({ misc: id === 1 ? `${misc}|First=Yes` : misc })).map(
    inputOf,
  );
  expect(expected[0][0]).not.toEqual([]);
  expect(seen).toEqual({ examples: expected, annotator: expected });
});

it("a stage with only annotateAsync runs in training and in parseAll, and parse says that it cannot wait", async () => {
  const waiting = {
    ...glossReader,
    annotator: () => ({ annotateAsync: async (batch) => readGlosses(batch) }),
  };
  const [model, usual] = await Promise.all(
    [waiting, glossReader].map((reader) => train(sentences, { stages: [reader, glossTagger], epochs: 2 })),
  );
  expect(await collectSentences(model.parseAll(untagged))).toEqual(untagged.map((one) => usual.parse(one)));
  expect(() => model.parse(test[0])).toThrow(/"glosses" has only annotateAsync.*use `parseAll`/);
});

it("a stage that makes its own data still provides its attributes, and is prepared before it annotates", async () => {
  const trainer = () => ({ train: ({ data }) => ({ state: {}, data }) });
  const prepare = async (state) => Object.assign(state, { read: readGlosses });
  const reader = { ...glossReader, trainer, prepare, annotator: ({ read }) => ({ annotate: read }) };
  const [model, usual] = await Promise.all(
    [reader, glossReader].map((first) => train(sentences, { stages: [first, glossTagger], epochs: 1 })),
  );
  expect(model.parse(untagged[0])).toEqual(usual.parse(untagged[0]));
});

it("a stage after the parser learns from trees in the shape that the model gives", async () => {
  let seen = [];
  const trainer = () => ({
    train({ examples }) {
      seen = Array.from(examples(), ({ tree }) => tree.labels.slice(1));
    },
  });
  await train(sentences, {
    stages: [stageOf("last", { reads: ["head"], trainer })],
    functionHead: true,
    epochs: 1,
  });
  expect(seen).toEqual(sentences.map(({ words }) => words.map(({ deprel }) => deprel)));
});

it("a user's attribute is not taken for a built-in one of the same name", async () => {
  const provides = [attribute.sentence("language"), attribute.word("vectors")];
  const { stages } = await planTraining(sentences, {
    parser: "neural",
    stages: [stageOf("own", { provides })],
  });
  expect(stages.flatMap(({ receives }) => receives)).toEqual([]);
});

it("stages that share only columns keep the order that release 0.2.0 gave them", async () => {
  const stages = [
    stageOf("a", { reads: ["upos"], writes: ["misc"] }),
    stageOf("b", { reads: ["misc"], writes: ["form"] }),
  ];
  const plan = await planTraining(sentences, { stages, tagger: true });
  expect(plan.stages.map(({ name }) => name).join(" ")).toBe("b oov tagger transition a");
});

describe("a stage is refused by name", () => {
  const refusal = (stage) => train(sentences, { stages: [glossReader, stage], dev, epochs: 1 });

  it("if it reads an attribute that it did not declare, in training or in use", async () => {
    const trainer = () => ({ train: ({ examples }) => ({ state: Array.from(examples(), GLOSS.of) }) });
    for (const stage of [
      stageOf("nosy", { trainer }),
      stageOf("nosy", {}, { annotate: (batch) => batch.map(GLOSS.of) }),
    ])
      await expect(refusal(stage)).rejects.toThrow(
        'the stage "nosy" reads the attribute "gloss" without declaring it',
      );
  });

  it("if it sets one that it only uses", () =>
    expect(refusal(stageOf("rude", { uses: [GLOSS] }, { annotate: readGlosses }))).rejects.toThrow(
      'the stage "rude" sets the attribute "gloss" without declaring it; add it to `provides`',
    ));

  it("if it gives a word attribute too few values", () =>
    expect(
      refusal(stageOf("short", { provides: [GLOSS] }, { annotate: ([first]) => GLOSS.set(first, []) })),
    ).rejects.toThrow('the attribute "gloss" needs a list with an item for each'));

  it("if it takes a word's attribute for a sentence's", () =>
    expect(refusal(stageOf("mixed", { uses: [attribute.sentence("gloss")] }))).rejects.toThrow(
      'declares "gloss" as a sentence attribute, but an earlier stage provides it as a word attribute',
    ));
});

it("a stage sees what the stages before it have shared, and nothing of later ones", async () => {
  const SIZE = attribute.model("size");
  const seen = [];
  const reader = (name, writes) => ({
    ...stageOf(name, { writes, uses: [SIZE] }),
    annotator: (_, model) => ({ annotate: () => seen.push([name, SIZE.of(model)]) }),
  });
  const sharer = {
    ...stageOf("sharer", { reads: ["head"], provides: [SIZE] }),
    share: (_, model) => SIZE.set(model, 7),
  };
  const model = await train(sentences, { stages: [sharer, reader("late", [])], epochs: 1 });
  const stages = [sharer, reader("late", [])];
  const reordered = new Map([...model.content.states].reverse());
  for (const states of [model.content.states, reordered])
    new Model({ ...model.content, states }, { stages }).parse(test[0]);
  expect(seen).toEqual([
    ["late", 7],
    ["late", undefined],
  ]);
});
