import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { planTraining, train } from "../../../index.js";
import { scratchFolder, stemma } from "../../../testing/command-line.js";
import { examplePath, examples, SMALL_NETWORK, withWords } from "../../../testing/examples.js";
import { cyrillic, respelt } from "../../../testing/languages.js";
import { ensembleStage } from "../../stages/ensemble/stage.js";
import { agreementScale, fromMultilingual, newOnEncoder, onEncoder } from "../../stages/neural/schedule.js";
import { taggerStage } from "../../stages/tagger/stage.js";
import { decideParts } from "./parts.js";
import { planStages } from "./plan.js";

const sentences = examples("dev");
const without = (...columns) =>
  withWords(sentences, () => Object.fromEntries(columns.map((column) => [column, "_"])));
const encoder = "nobody/never-fetched";

it.each([
  [{}, "oov transition", undefined],
  [{ tokenizer: true }, "tokenizer oov tagger lemmatizer transition", "tagger"],
  [{ tokenizer: true, tagger: false, order: 2 }, "tokenizer oov graph", undefined],
  [{ parser: "neural", tagger: true }, "oov tagger lemmatizer neural", "tagger"],
  [{ encoder, tokenizer: true }, "tokenizer oov encoder neural", "neural"],
  [{ encoder, tagger: false }, "oov encoder neural", undefined],
  [{ encoder, preset: "best" }, "oov tagger lemmatizer encoder ensemble", "tagger"],
  [{ from: "multi" }, "language tokenizer oov gloss-input encoder neural", "neural"],
  [
    { from: "multi", preset: "best" },
    "language tokenizer oov tagger lemmatizer gloss-input encoder ensemble",
    "ensemble",
  ],
])("the plan for %j is %s, and %s tags", async (options, names, taggedBy) => {
  const plan = await planTraining(sentences, options);
  expect([plan.stages.map(({ name }) => name).join(" "), plan.taggedBy]).toEqual([names, taggedBy]);
});

it("en is fine-tuned with the linear options that release 0.2.0 took, and warns of each", async () => {
  const onWarning = vi.fn();
  const plan = await planTraining(sentences, { from: "en", margin: 2, taggerEpochs: 1, onWarning });
  expect(plan).toEqual(await planTraining(sentences, { from: "en" }));
  expect(onWarning.mock.calls.flat()).toEqual([
    expect.stringMatching(/taggerEpochs.* no effect/),
    expect.stringMatching(/margin.* no effect/),
  ]);
  await expect(
    planTraining(sentences, { selfContained: true, tagger: true, taggerEpochs: 1 }),
  ).rejects.toThrow("lacks");
});

it.each([
  [{ tokenizer: true, taggerEpochs: 1, tokenizerEpochs: 1 }, sentences],
  [{ tokenizer: true, tokenizerEpochs: 1 }, without("upos", "xpos")],
  [{ tagger: true, taggerEpochs: 1, preset: "accurate", epochs: 1 }, without("lemma")],
  [{ ...SMALL_NETWORK, epochs: 2, functionHead: true }, sentences],
])("training with %j follows its plan", async (options, trees) => {
  const [plan, { stages, info }] = [await planTraining(trees, options), await train(trees, options)];
  expect(plan.stages.map(({ name }) => name)).toEqual(stages);
  const used = info.parsers.map(({ epochs, hyperparameters: { learningRate, dropout } }) => ({
    schedule: { epochs, learningRate, dropout },
  }));
  expect(plan.stages.at(-1).components).toMatchObject(used);
});

it("a built-in stage gets its own options, and none of another stage", async () => {
  const trainer = vi.spyOn(taggerStage, "trainer");
  await planTraining(sentences, { tokenizer: true, folds: 3, epochs: 2, shrinking: true });
  const [{ options, part }] = trainer.mock.calls[0];
  trainer.mockRestore();
  expect([options, part]).toEqual([{ folds: 3 }, { isWanted: true, shrinking: true }]);
});

it.each([
  [{ preset: "accurate", tagger: true }, false],
  [{ preset: "best", encoder }, true],
  [{ preset: "best", encoder, bothTags: false }, false],
])("with %j, it is %s that the linear parsers learn from both kinds of tags", (options, usesBothTags) =>
  expect(decideParts(options, ensembleStage).ensemble).toMatchObject({ usesBothTags }),
);

it("a network's settings, which name its checkpoints and cells, are those of release 0.2.0", async () => {
  const { trainer } = (await planStages({ encoder, encoderLayers: 3, batchSize: 200 })).at(-1);
  expect(JSON.stringify(trainer.settings)).toBe(
    '{"decoder":"chu-liu-edmonds","layers":2,"hidden":192,"wordEmbeddingSize":96,"featureEmbeddingSize":64,"arcSize":192,"labelSize":63,"vocabularySize":200000,"lemmaRules":2000,"encoderLayers":3,"encoderPrecision":"int8","batchSize":200,"doesTag":true}',
  );
});

it("only a new network for a small treebank of one language on an encoder is regularized by two passes", async () => {
  const marked = sentences.map((sentence, i) => ({
    ...sentence,
    comments: [`# lang = ${i % 2 ? "en" : "de"}`],
  }));
  const scheduleOf = async (options) =>
    (await planTraining(marked, options)).stages.at(-1).components[0].schedule;
  expect(await scheduleOf({ encoder })).toMatchObject({ consistency: 1, inputDropoutScale: 4 / 3 });
  expect(newOnEncoder(200_000)).toEqual(onEncoder(200_000));
  for (const options of [{ parser: "neural" }, { encoder, multilingual: true }])
    expect(Object.keys(await scheduleOf(options))).toEqual([
      "epochs",
      "batchSize",
      "learningRate",
      "embeddingRateScale",
      "dropout",
    ]);
  expect(await scheduleOf({ from: "multi" })).not.toHaveProperty("consistency");
});

describe("fine-tuning multi", () => {
  const scheduleOf = async (given) =>
    (await planTraining(given, { from: "multi" })).stages.at(-1).components[0].schedule;

  it("plans the same schedule in a known language and a new one, as only training finds how far it disagrees", async () =>
    expect(await scheduleOf(respelt(sentences, cyrillic))).toEqual(await scheduleOf(sentences)));

  it("gives morphology little weight in a few trees, and none in trees without it", async () => {
    expect((await scheduleOf(sentences.slice(0, 20))).morphologyWeight).toBeCloseTo(0.03, 1);
    expect((await scheduleOf(without("lemma", "xpos", "feats"))).morphologyWeight).toBe(0);
    expect(fromMultilingual(20_000).morphologyWeight).toBe(1);
  });

  it("has the full rate where it disagrees or the trees are many, and a small share of it otherwise", () => {
    expect([agreementScale(20, 400), agreementScale(90, 100_000)]).toEqual([1, 1]);
    expect(agreementScale(90, 400)).toBeLessThan(0.25);
  });
});

it("train --dry-run prints the plan, and writes no model", () => {
  const output = join(scratchFolder(), "model");
  const { status, stdout } = stemma([
    "train",
    examplePath("dev"),
    "--tagger",
    "--epochs",
    "3",
    "--dry-run",
    "-o",
    output,
  ]);
  expect([status, existsSync(output)]).toEqual([0, false]);
  expect(stdout).toContain('Tags: predicted by the stage "tagger"');
  expect(stdout).toMatch(
    /^transition\n {2}transition, stack-lazy, greedy\n {4}epochs 3, learning rate 0.0111,/m,
  );
  expect(stemma(["train", examplePath("dev")])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--output"),
  });
});
