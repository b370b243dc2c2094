/** The fixtures hold what `transformers` 5.27 gives in float32: each word's pieces, and some dimensions of its vectors. */
import { readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { InputError } from "../../data/errors/errors.js";
import { scratchFolder } from "../../testing/command-line.js";
import { copyLayout } from "../../testing/encoder-layouts.js";
import { writeTinyEncoder } from "../../testing/tiny-encoder.js";
import { rowAt } from "../neural/matrix.js";
import { PACKAGES } from "../neural/onnx/runtime-cache.js";
import { openEncoder } from "./encoder.js";
import { readTokenizer } from "./files.js";
import { findEncoder } from "./sources.js";

const scratch = scratchFolder();
const fixture = (name) => JSON.parse(readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), "utf8"));
/** PyTorch and `transformers` wrote the folders of `layouts`. Some have a tokenizer alone. */
const [tiny, real, layouts] = ["tiny", "real", "layouts"].map(fixture);
let made = 0;
const make = (family, options?) => writeTinyEncoder(join(scratch, String(made++)), family, options);
const open = async (name, layers = [1, 3], precision = "float32", device?) =>
  openEncoder({ files: await findEncoder(name), layers, precision, device });

async function largestError(name, { sentences, dimensions }, { layers, vectors }, precision, device?) {
  const encoded = await (await open(name, layers, precision, device))(
    sentences.map((text) => text.split(" ")),
  );
  const found = encoded.flatMap((matrix) =>
    Array.from({ length: matrix.rows }, (_, word) =>
      layers.flatMap((_, place) =>
        dimensions.map((i) => rowAt(matrix, word)[(place * matrix.columns) / layers.length + i]),
      ),
    ).flat(),
  );
  const expected = vectors.join(" ").split(" ").map(Number);
  expect(found).toHaveLength(expected.length);
  return Math.max(...expected.map((value, i) => Math.abs(value - found[i])));
}

const hasWebGpu = Boolean(process.env.STEMMA_WEBGPU);
const wanted = process.env.STEMMA_ENCODERS?.split(",") ?? [];

for (const reference of [tiny, real, layouts]) {
  for (const [name, expected] of Object.entries(reference.encoders)) {
    // ModernBERT does not normalize its layers' outputs, so the real one's numbers are ten times as large as XLM-R's.
    const scale = name.includes("ModernBERT") ? 10 : 1;
    describe.skipIf(reference === real && !wanted.includes(name))(name, { timeout: 900_000 }, () => {
      const locate = () =>
        reference === real
          ? name
          : reference === tiny
            ? make(name)
            : copyLayout(name, join(scratch, String(made++)));

      it("has the pieces of transformers", async () => {
        const tokenizer = readTokenizer(await findEncoder(locate()));
        expect(reference.words.map((word) => tokenizer.split(word).join(" "))).toEqual(expected.pieces);
        if (expected.ends) expect([tokenizer.first, tokenizer.last]).toEqual(expected.ends);
      });

      if (!expected.vectors) return;
      it("has its vectors, and nearly so in 8 bits", async () => {
        expect(await largestError(locate(), reference, expected, "float32")).toBeLessThan(2e-4 * scale);
        for (const precision of ["int8", "uint8"]) {
          const error = await largestError(locate(), reference, expected, precision);
          expect(error, precision).toBeLessThan(0.12 * scale);
          expect(error, precision).toBeGreaterThan(2e-4);
        }
      });

      // A software driver takes minutes for a real encoder.
      it.skipIf(!hasWebGpu || reference === real)("has them on WebGPU too", async () => {
        expect(await largestError(locate(), reference, expected, "int8", "webgpu")).toBeLessThan(5e-4);
      });
    });
  }
}

it.each([{ dtype: "F16" }, { dtype: "BF16" }, { prefix: "bert." }])(
  "weights with %j are read alike",
  async (options) =>
    expect(await largestError(make("bert", options), tiny, tiny.encoders.bert, "float32")).toBeLessThan(2e-4),
);

it.each(["bert", "roberta", "xlm-roberta"])(
  "%s gives any word a vector, in a sentence of any length",
  async (family) => {
    const odd = [
      "two words",
      " ",
      "\u200b",
      "",
      "x".repeat(900),
      "\ud800",
      "[SEP]",
      "</s>",
      "__proto__",
      "constructor",
    ];
    const [matrix] = await (await open(make(family)))([new Array(30).fill(odd).flat()]);
    expect(matrix.rows).toBe(300);
    for (let word = 0; word < matrix.rows; word++)
      expect(Math.hypot(...rowAt(matrix, word))).toBeGreaterThan(1);
  },
);

it("a word of a long sentence has the vector that its window alone would give it", async () => {
  const encode = await open(make("bert"));
  // Each is one piece. A window has 40, of which 5 at each end are context.
  const words = Array.from({ length: 100 }, (_, i) => "abcdefg"[i % 7]);
  const [whole, window] = await encode([words, words.slice(30, 70)]);
  expect([...rowAt(whole, 50)]).toEqual([...rowAt(window, 20)].map((value) => expect.closeTo(value, 4)));
});

it.each([
  ["roberta", () => make("roberta")],
  ["modernbert", () => copyLayout("modernbert", join(scratch, "padded"))],
])("a sentence's vectors in %s do not depend on the padding of its batch", async (_, locate) => {
  const encode = await open(locate());
  const [short, long] = [10, 11].map((length) => new Array(length).fill("the"));
  const [[alone], [padded]] = [await encode([short]), await encode([short, long])];
  expect([...padded.values]).toEqual([...alone.values].map((value) => expect.closeTo(value, 4)));
});

it("the runtime that is fetched is the one that these tests run on", () => {
  const { packages } = JSON.parse(readFileSync(new URL("../../package-lock.json", import.meta.url), "utf8"));
  for (const [name, { integrity }] of Object.entries(PACKAGES))
    expect(packages[`node_modules/${name}`].integrity).toBe(integrity);
});

it("ModernBERT's padding may be longer than its local window", async () => {
  const encode = await open(copyLayout("modernbert", join(scratch, "window")));
  // With their special pieces these are 38 and 42 long, which one batch takes. The window reaches 3 pieces.
  const [short, long] = [36, 40].map((length) => new Array(length).fill("the"));
  const [[alone], [padded]] = [await encode([short]), await encode([short, long])];
  expect([...padded.values]).toEqual([...alone.values].map((value) => expect.closeTo(value, 4)));
});

const configured = (changes) => (folder) => {
  const path = join(folder, "config.json");
  writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, "utf8")), ...changes }));
};

it.each([
  ["architecture is gpt2", configured({ model_type: "gpt2" })],
  ["position_embedding_type", configured({ position_embedding_type: "relative_key" })],
  ["embedding_size", configured({ model_type: "electra", embedding_size: 0 })],
  ["rope_scaling", configured({ model_type: "modernbert", rope_scaling: { factor: 2 } })],
  ["architecture is constructor", configured({ model_type: "constructor" })],
  ["hidden_act", configured({ hidden_act: "swish" })],
  ["num_attention_heads", configured({ num_attention_heads: 5 })],
  ["does not have the shape", configured({ intermediate_size: 48 })],
  ["is not JSON", (folder) => writeFileSync(join(folder, "config.json"), "<html>")],
  ["no tokenizer.json", (folder) => rmSync(join(folder, "vocab.txt"))],
  ["tokenizer cannot be used", (folder) => writeFileSync(join(folder, "tokenizer.json"), "{}")],
  ["special token", (folder) => writeFileSync(join(folder, "vocab.txt"), "the 12\ndog 3\n")],
  ["no model.safetensors or pytorch_model.bin", (folder) => rmSync(join(folder, "model.safetensors"))],
  ["cut short", (folder) => truncateSync(join(folder, "model.safetensors"), 20_000)],
  [
    "not in the safetensors format",
    (folder) => writeFileSync(join(folder, "model.safetensors"), "version https://git-lfs"),
  ],
])("an encoder is refused with: %s", async (message, spoil) => {
  const folder = make("bert");
  spoil(folder);
  const error = await open(folder).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});
