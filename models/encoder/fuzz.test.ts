import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "vitest";
import { scratchFolder } from "../../testing/command-line.js";
import { copyLayout } from "../../testing/encoder-layouts.js";
import { fuzz } from "../../testing/fuzz.js";
import { writeTinyEncoder } from "../../testing/tiny-encoder.js";
import { openWeights, readConfig, readTokenizer } from "./files.js";
import { findEncoder } from "./sources.js";
import { Transformer } from "./transformer.js";

const WEIGHTS = "model.safetensors";
const scratch = scratchFolder();

it.each([
  ["distilbert", "config.json"],
  ["xlm-roberta", "tokenizer.json"],
  ["bert", "vocab.txt"],
  ["roberta", "merges.txt"],
  ["bert", WEIGHTS],
  ["layouts/modernbert-biases", "config.json"],
  ["layouts/electra", "config.json"],
  ["layouts/camembert", "sentencepiece.bpe.model"],
  ["layouts/phobert", "bpe.codes"],
  ["layouts/herbert", "vocab.json"],
  ["layouts/added-tokens", "tokenizer_config.json"],
  ["layouts/added-tokens", "special_tokens_map.json"],
  ["layouts/added-tokens", "added_tokens.json"],
])("%s with any %s gives a graph or an InputError", async (family, file) => {
  const [, layout] = family.split("/");
  const folder = join(scratch, family, file);
  if (layout) copyLayout(layout, folder);
  else writeTinyEncoder(folder, family);
  const whole = readFileSync(join(folder, file));
  // Of the weights, only the header is parsed.
  const [start, end] = file === WEIGHTS ? [8, 8 + whole.readUInt32LE(0)] : [0, whole.length];
  async function open(bytes) {
    const length =
      file === WEIGHTS ? new Uint8Array(BigUint64Array.of(BigInt(bytes.length)).buffer) : new Uint8Array();
    writeFileSync(join(folder, file), Buffer.concat([length, bytes, whole.subarray(end)]));
    const files = await findEncoder(folder);
    const tokenizer = readTokenizer(files);
    const pieces = [tokenizer.first, ...tokenizer.piecesOf("The thing é"), tokenizer.last];
    // These layouts have a tokenizer alone.
    if (layout && file !== "config.json") return;
    const transformer = new Transformer(readConfig(files), openWeights(files));
    transformer.embed(pieces, new Float32Array(1000));
    transformer.toOnnx([1], "int8");
  }
  await fuzz([whole.subarray(start, end)], open, { runs: 100 });
});
