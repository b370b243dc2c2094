import { describe, expect, it, vi } from "vitest";
import { collectSentences } from "../../../data/conll/sentence.js";
import { evaluate, Model, planTraining, train } from "../../../index.js";
import { examples, SMALL_NETWORK, withWords } from "../../../testing/examples.js";
import { withoutAnnotation } from "../../../testing/glossed-languages.js";
import { runningText } from "../../../testing/text.js";

const [sentences, test] = ["train", "test"].map(examples);
const { parser: _, ...SIZES } = SMALL_NETWORK;
const OPTIONS = { ...SIZES, selfContained: true };

describe("a self-contained network", async () => {
  const model = await train(sentences, { ...OPTIONS, epochs: 25, tokenizer: true });
  const parsed = (input, own = model, options = {}) => collectSentences(own.parseAll(input, options));

  it("tags, lemmatizes and parses raw text, with no stage for tags and no warning", async () => {
    const onWarning = vi.fn();
    const { metrics } = await evaluate(test, await model.parseText(runningText(test), { onWarning }));
    expect([model.stages, onWarning.mock.calls]).toEqual([["tokenizer", "oov", "neural"], []]);
    expect(Math.min(metrics.UPOS.f1, metrics.Lemmas.f1)).toBeGreaterThan(85);
    expect(metrics.LAS.f1).toBeGreaterThan(70);
  });

  it("gives the same from its file, in a batch and sentence by sentence", async () => {
    const [bare, stored] = [withoutAnnotation(test), Model.fromBytes(model.toBytes())];
    const options = { confidence: true };
    expect(await parsed(bare, stored, options)).toEqual(bare.map((one) => model.parse(one, options)));
  });

  it("keeps the tags that it is given, unless it is asked to tag", async () => {
    const given = withWords(test, () => ({ upos: "X" }));
    const tagsOf = async (options) =>
      new Set((await parsed(given, model, options)).flatMap(({ words }) => words.map(({ upos }) => upos)));
    expect([[...(await tagsOf({}))], (await tagsOf({ tag: true })).has("X")]).toEqual([["X"], false]);
  });

  it("learns new tags in fine-tuning, and stays self-contained", async () => {
    const renamed = withWords(sentences, ({ upos }) => (upos === "DET" ? { upos: "ART" } : {}));
    const tuned = await train(renamed, { from: model, epochs: 10 });
    const [{ words }] = await tuned.parseText("The dog sleeps.");
    expect([tuned.stages, words[0].upos]).toEqual([model.stages, "ART"]);
  });
});

it.each([
  [{ encoder: "any" }, "leave out `encoder`"],
  [{ delex: true }, "leave out `delex`"],
  [{ tagger: false }, "leave out `tagger: false`"],
  [{ tagger: true, folds: 3 }, "`folds` is for the linear tagger"],
  [{ parser: "graph" }, "is for the neural parser"],
])("%j is refused beside it", (options, message) =>
  expect(planTraining(sentences, { selfContained: true, ...options })).rejects.toThrow(message),
);

it("needs tags to learn from", () =>
  expect(
    train(
      withWords(sentences, () => ({ upos: "_", xpos: "_" })),
      OPTIONS,
    ),
  ).rejects.toThrow("`selfContained` needs words that have a UPOS"));
