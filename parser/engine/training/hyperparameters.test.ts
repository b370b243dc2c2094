import { createHash } from "node:crypto";
import { describe, expect, it } from "vitest";
import { unpackArchive } from "../../../models/container/archive.js";
import { scratchFolder } from "../../../testing/command-line.js";
import { examples, SMALL_NETWORK } from "../../../testing/examples.js";
import { writeTinyEncoder } from "../../../testing/tiny-encoder.js";
import { train } from "./train.js";

const [sentences, dev] = [examples("train").slice(0, 15), examples("dev").slice(0, 10)];
const NETWORK = { ...SMALL_NETWORK, epochs: 1, hidden: 16 };

function weightsOf(model) {
  const hash = createHash("sha256");
  const { entries } = unpackArchive(model.toBytes(), "model");
  for (const name of [...entries.keys()].sort()) hash.update(entries.get(name));
  return hash.digest("hex");
}

describe.each([
  [{ epochs: 2 }, { learningRate: 0.1, dropout: 0, margin: 3 }],
  [
    { epochs: 2, parser: "graph" },
    { learningRate: 0.1, dropout: 0, margin: 3 },
  ],
  [
    NETWORK,
    {
      learningRate: 0.001,
      dropout: 0,
      batchSize: 30,
      arcSize: 8,
      labelSize: 8,
      wordEmbeddingSize: 8,
      featureEmbeddingSize: 8,
    },
  ],
  [
    { epochs: 1, tagger: true, folds: 2 },
    { taggerEpochs: 1, taggerLearningRate: 0.5, taggerDropout: 0.5, lemmatizerEpochs: 1, folds: 3 },
  ],
  [
    { epochs: 1, tokenizer: true, jackknife: false },
    { tokenizerEpochs: 1, tokenizerLearningRate: 0.5, tokenizerDropout: 0.5 },
  ],
])("with %j", (options, changes) => {
  const usual = train(sentences, options).then(weightsOf);

  it.each(Object.entries(changes))("%s changes the weights, and is recorded", async (name, value) => {
    const model = await train(sentences, { ...options, [name]: value });
    expect(weightsOf(model)).not.toBe(await usual);
    const { parsers, ...stages } = model.info;
    const [, stage, own = name] = /^(tagger|tokenizer)(.*)/.exec(name) ?? [];
    const recorded = stage
      ? stages[stage].hyperparameters
      : { ...parsers[0].network, ...parsers[0].hyperparameters, ...stages.tagger?.hyperparameters };
    expect(recorded[own[0].toLowerCase() + own.slice(1)]).toBe(value);
  });
});

it.each([{ epochs: 2 }, NETWORK])("the values that %j records give the same model again", async (options) => {
  const model = await train(sentences, options);
  const again = await train(sentences, { ...options, ...model.info.parsers[0].hyperparameters });
  expect(weightsOf(again)).toBe(weightsOf(model));
});

it("a network's vocabularies and lemma rules keep to their limits", async () => {
  const encoder = writeTinyEncoder(scratchFolder());
  const model = await train(sentences, { ...NETWORK, encoder, vocabularySize: 5, lemmaRules: 1 });
  const { embedders, morphology } = model.content.states.get("neural");
  expect(embedders.flatMap(({ vocabulary }) => vocabulary?.entries.length ?? [])).toEqual([5, 5]);
  // The rule that leaves a form as it is comes on top of the limit.
  expect(morphology.rules).toHaveLength(2);
});

it("the encoder's precision changes the weights, and is recorded", async () => {
  const options = { ...NETWORK, encoder: writeTinyEncoder(scratchFolder()) };
  const [usual, exact] = [
    await train(sentences, options),
    await train(sentences, { ...options, encoderPrecision: "float32" }),
  ];
  expect([usual, exact].map(({ info }) => info.encoder.precision)).toEqual(["int8", "float32"]);
  expect(weightsOf(exact)).not.toBe(weightsOf(usual));
});

it("patience stops training early, and needs a dev set", async () => {
  const epochs = [];
  const onProgress = (event) => event.type === "epoch" && epochs.push(event.epoch);
  const model = await train(sentences, { dev, epochs: 200, patience: 1, onProgress });
  expect(epochs.at(-1)).toBe(model.info.parsers[0].keptEpoch + 1);
  await expect(train(sentences, { patience: 1 })).rejects.toThrow("`patience` needs `dev`");
});
