/** The whole way of an encoder that is laid out like HerBERT: old PyTorch weights, and a class of tokenizer that its files do not show. */
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, it, vi } from "vitest";
import { formatSentence, loadModel, train } from "../../index.js";
import { examples, withWords } from "../../testing/examples.js";
import { mockHub } from "../../testing/mock-hub.js";

const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
const hub = await mockHub({
  "config.json": readFileSync(fixture("layouts/bert-old-format/config.json")),
  "pytorch_model.bin": readFileSync(fixture("layouts/bert-old-format/pytorch_model.bin")),
  "tokenizer_config.json": Buffer.from('{"tokenizer_class": "HerbertTokenizerFast"}'),
  "vocab.json": readFileSync(fixture("layouts/herbert/vocab.json")),
  "merges.txt": readFileSync(fixture("layouts/herbert/merges.txt")),
});
const sentences = examples("train").slice(0, 6);
const bare = withWords(sentences.slice(0, 3), () => ({ upos: "_", head: null, deprel: "_" }));
const annotate = (model) => bare.map((one) => formatSentence(model.parse(one))).join("");

it("is fetched for training, and then serves offline", async () => {
  const options = {
    epochs: 1,
    layers: 1,
    hidden: 8,
    arcSize: 8,
    labelSize: 7,
    threads: 1,
    encoder: "org/tiny",
  };
  const model = await train(sentences, options);
  expect(model.info.encoder.tokenizerClass).toBe("HerbertTokenizer");
  // Nothing has loaded a model in this process yet.
  expect(model.parse(bare[0]).words.filter(({ head }) => head === 0)).toHaveLength(1);
  expect(hub.downloads().at(-1)).toBe("pytorch_model.bin");
  vi.stubEnv("HF_HUB_OFFLINE", "1");
  expect((await train(sentences, options)).toBytes()).toEqual(model.toBytes());
});

it("a stored model that records the class annotates as it did when it was made", async () => {
  const model = await loadModel(fixture("v1-tokenizer-class.stemma.gz"));
  expect(annotate(model)).toBe(readFileSync(fixture("v1-tokenizer-class.conllu"), "utf8"));
});
