/** A new input to the network takes one class and one line, and no change to the rest. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { InferenceSession, Tensor } from "onnxruntime-node";
import * as v from "valibot";
import { expect, it } from "vitest";
import { Random } from "../../../../data/random/random.js";
import { attribute, exportModel, Model, train } from "../../../../index.js";
import { linear, scalarMix } from "../../../../models/neural/layers.js";
import { scratchFolder } from "../../../../testing/command-line.js";
import { attachmentScore, examples, SMALL_NETWORK, withWords } from "../../../../testing/examples.js";
import { createEmbedder, EMBEDDERS, encodeSentence } from "./embedders.js";

const [sentences, test] = ["train", "test"].map(examples);
const parts = [...new Set(sentences.flatMap(({ words }) => words.map(({ upos }) => upos)))];
const LAYERS = [0, 1];

/** Stands for a frozen encoder. Its layer 0 is noise, and its layer 1 knows the part of speech. */
const encoded = new Map();
const random = new Random(1);
const disguise = (trees) =>
  withWords(trees, ({ upos }) => {
    const form = `w${encoded.size}`;
    encoded.set(form, [parts.map(() => random.fraction() - 0.5), parts.map((part) => 4 * (part === upos))]);
    return { form, lemma: "_", upos: "_", xpos: "_", feats: "_" };
  });

const FROZEN = attribute.word("frozen");
const vectorsOf = ({ words }) => words.map(({ form }) => encoded.get(form));
const stages = [
  {
    ...{ name: "frozen", reads: ["form"], writes: [], provides: [FROZEN] },
    trainer: () => ({ train: () => ({ state: null }) }),
    annotator: () => ({
      annotate(batch) {
        for (const instance of batch) FROZEN.set(instance, vectorsOf(instance.sentence));
      },
    }),
    load: () => null,
  },
];
const config = { kind: "frozen", name: "encoder", width: 32 };

class FrozenEmbedder {
  static schema = v.object({ kind: v.literal("frozen"), name: v.string(), width: v.number() });
  static uses = [FROZEN];
  static configure = ({ isProvided }) => (isProvided(FROZEN) ? [config] : []);
  columns = [];
  requires = [FROZEN];

  constructor(config) {
    this.config = config;
  }

  fit() {
    return this.config;
  }

  encode(sentence) {
    const root = parts.map(() => 0);
    const vectors = (layer) =>
      Float32Array.from([root, ...FROZEN.require(sentence).map((layers) => layers[layer])].flat());
    return Object.fromEntries(LAYERS.map((layer) => [`${this.config.name}${layer}`, vectors(layer)]));
  }

  embed(graph, dropout) {
    const { name, width } = this.config;
    const layers = LAYERS.map((layer) => graph.input(`${name}${layer}`, parts.length));
    return linear(graph, name, graph.dropout(scalarMix(graph, `${name}.mix`, layers), dropout / 4), width);
  }

  describe() {
    return { layers: LAYERS };
  }
}

EMBEDDERS.set("frozen", FrozenEmbedder);

it("trains, is stored, runs and is exported", { tags: ["slow"] }, async () => {
  const unseen = disguise(test);
  const trained = await train(disguise(sentences), { ...SMALL_NETWORK, stages, epochs: 30, threads: 1 });
  const model = Model.fromBytes(trained.toBytes(), { stages });
  expect(attachmentScore(model, unseen)).toBeGreaterThan(80);
  const [noise, signal] = model.content.states.get("neural").tensors["encoder.mix"].values;
  expect(signal).toBeGreaterThan(noise);

  const headsOf = ({ words }) => words.map(({ head }) => head);
  const plain = unseen.map((sentence) => headsOf(model.parse(sentence)));
  const batched = [];
  for await (const sentence of model.parseAll(unseen)) batched.push(headsOf(sentence));
  expect(batched).toEqual(plain);

  const out = join(scratchFolder(), "export");
  await exportModel(model, out);
  expect(JSON.parse(readFileSync(join(out, "vocabularies.json"), "utf8"))).toMatchObject({
    encoder: { layers: LAYERS },
  });
  const session = await InferenceSession.create(join(out, "parser.onnx"));
  const { words } = unseen[0];
  const size = words.length + 1;
  const feeds = { lengths: new Tensor("int32", [size], [1]) };
  const sentence = { words };
  FROZEN.set(sentence, vectorsOf(sentence));
  const { values } = encodeSentence(
    model.content.states.get("neural").embedders.map(createEmbedder),
    sentence,
  );
  for (const [name, input] of Object.entries(values))
    feeds[name] = new Tensor(input, [1, size, input.length / size]);
  const { data } = (await session.run(feeds)).arc_scores;
  const best = words.map((_, i) => {
    const scores = data.slice((i + 1) * size, (i + 2) * size).with(i + 1, -Infinity);
    return scores.indexOf(Math.max(...scores));
  });
  expect(best).toEqual(plain[0]);
});
