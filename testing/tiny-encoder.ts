/** Writes encoders of each family that are small enough for tests, with seeded random weights. */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../data/random/random.js";

export const FAMILIES = ["bert", "roberta", "xlm-roberta", "distilbert"] as const;

const [WIDTH, INNER, LAYERS, HEADS, POSITIONS] = [32, 64, 3, 4, 42];
const LETTERS = [..."abcdefghijklmnopqrstuvwxyzTHSWI.,?!'"];
const WORDS = ["the", "dog", "she", "and"];
const SPECIAL = ["<s>", "<pad>", "</s>", "<unk>"];

/** Each kind of vocabulary, and each way to store one. */
function vocabularyFiles(family): [files: Record<string, string>, size: number] {
  if (family === "roberta") {
    const merges = ["Ġ t", "h e", "Ġt he", "i n", "in g"];
    const bytes = Array.from({ length: 0x144 - 33 }, (_, i) => String.fromCharCode(33 + i));
    const pieces = [...SPECIAL, ...bytes, ...merges.map((pair) => pair.replace(" ", ""))];
    const vocabulary = JSON.stringify(Object.fromEntries(pieces.map((piece, id) => [piece, id])));
    return [
      { "vocab.json": vocabulary, "merges.txt": `#version: 0.2\n${merges.join("\n")}\n` },
      pieces.length,
    ];
  }
  if (family === "xlm-roberta") {
    const pieces = [...SPECIAL, "▁", ...WORDS.map((word) => `▁${word}`), "ing", ...LETTERS];
    const tokenizer = {
      version: "1.0",
      added_tokens: [],
      normalizer: null,
      decoder: null,
      pre_tokenizer: {
        type: "Sequence",
        pretokenizers: [
          { type: "WhitespaceSplit" },
          { type: "Metaspace", replacement: "▁", prepend_scheme: "always" },
        ],
      },
      post_processor: { type: "RobertaProcessing", cls: ["<s>", 0], sep: ["</s>", 2] },
      model: {
        type: "Unigram",
        unk_id: 3,
        vocab: pieces.map((piece, id) => [piece, id < 4 ? 0 : -3 - id / 20]),
      },
    };
    return [{ "tokenizer.json": JSON.stringify(tokenizer) }, pieces.length];
  }
  const pieces = [
    "[PAD]",
    "[UNK]",
    "[CLS]",
    "[SEP]",
    ...WORDS,
    "##ing",
    ...LETTERS.flatMap((one) => [one, `##${one}`]),
  ];
  const config = JSON.stringify({ do_lower_case: family === "distilbert" });
  return [{ "vocab.txt": `${pieces.join("\n")}\n`, "tokenizer_config.json": config }, pieces.length];
}

function shapesOf(family, vocabulary): Record<string, number[]> {
  const isDistilled = family === "distilbert";
  const shapes = {
    "embeddings.word_embeddings.weight": [vocabulary, WIDTH],
    "embeddings.position_embeddings.weight": [POSITIONS, WIDTH],
    ...(!isDistilled && { "embeddings.token_type_embeddings.weight": [2, WIDTH] }),
  };
  const add = (name, ...shape) =>
    Object.assign(shapes, { [`${name}.weight`]: shape, [`${name}.bias`]: [shape[0]] });
  add("embeddings.LayerNorm", WIDTH);
  const parts = isDistilled
    ? "attention.q_lin attention.k_lin attention.v_lin attention.out_lin ffn.lin1 ffn.lin2 sa_layer_norm output_layer_norm"
    : "attention.self.query attention.self.key attention.self.value attention.output.dense intermediate.dense output.dense attention.output.LayerNorm output.LayerNorm";
  const sizes = [...new Array(4).fill([WIDTH, WIDTH]), [INNER, WIDTH], [WIDTH, INNER], [WIDTH], [WIDTH]];
  for (let layer = 0; layer < LAYERS; layer++)
    for (const [i, part] of parts.split(" ").entries())
      add(`${isDistilled ? "transformer" : "encoder"}.layer.${layer}.${part}`, ...sizes[i]);
  return shapes;
}

/** Encodes weights in each type. They are multiples of 1/64, which every type holds exactly. */
const TYPES = {
  F32: (values) => values,
  BF16: (values) => Uint16Array.from(new Uint32Array(values.buffer), (bits) => bits >>> 16),
  F16: (values) =>
    Uint16Array.from(new Uint32Array(values.buffer), (bits) =>
      bits << 1 === 0 ? 0 : ((bits >>> 31) << 15) | (((bits & 0x7fffffff) >>> 13) - (112 << 10)),
    ),
};

export function writeTinyEncoder(
  folder: string,
  family = "xlm-roberta",
  { seed = 1, dtype = "F32", prefix = "" } = {},
): string {
  const [files, vocab_size] = vocabularyFiles(family);
  const config = {
    ...{
      model_type: family,
      vocab_size,
      max_position_embeddings: POSITIONS,
      pad_token_id: Number(family.endsWith("roberta")),
    },
    ...(family === "distilbert"
      ? { dim: WIDTH, hidden_dim: INNER, n_layers: LAYERS, n_heads: HEADS, activation: "gelu" }
      : {
          hidden_size: WIDTH,
          intermediate_size: INNER,
          num_hidden_layers: LAYERS,
          num_attention_heads: HEADS,
          type_vocab_size: 2,
        }),
    ...(family === "roberta" && { hidden_act: "gelu_new", layer_norm_eps: 0.01 }),
  };
  const random = new Random(seed);
  const [header, chunks] = [{}, []];
  let end = 0;
  for (const [name, shape] of Object.entries(shapesOf(family, vocab_size))) {
    const centre = /norm\.weight/i.test(name) ? 1 : 0;
    const length = shape.reduce((a, b) => a * b);
    const values = Float32Array.from({ length }, () => centre + Math.round(32 * random.fraction() - 16) / 64);
    chunks.push(Buffer.from(TYPES[dtype](values).buffer));
    header[prefix + name] = { dtype, shape, data_offsets: [end, end + chunks.at(-1).length] };
    end += chunks.at(-1).length;
  }
  const json = Buffer.from(JSON.stringify({ __metadata__: { format: "pt" }, ...header }));
  const weights = Buffer.concat([
    Buffer.from(BigUint64Array.of(BigInt(json.length)).buffer),
    json,
    ...chunks,
  ]);
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries({
    ...files,
    "config.json": JSON.stringify(config),
    "model.safetensors": weights,
  }))
    writeFileSync(join(folder, name), content);
  return folder;
}
