import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "vitest";
import { scratchFolder } from "../../testing/command-line.js";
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
])("%s with any %s gives a graph or an InputError", async (family, file) => {
  const folder = writeTinyEncoder(join(scratch, file), family);
  const whole = readFileSync(join(folder, file));
  // Of the weights, only the header is parsed.
  const [start, end] = file === WEIGHTS ? [8, 8 + whole.readUInt32LE(0)] : [0, whole.length];
  async function open(bytes) {
    const length =
      file === WEIGHTS ? new Uint8Array(BigUint64Array.of(BigInt(bytes.length)).buffer) : new Uint8Array();
    writeFileSync(join(folder, file), Buffer.concat([length, bytes, whole.subarray(end)]));
    const files = await findEncoder(folder);
    const [tokenizer, transformer] = [
      readTokenizer(files),
      new Transformer(readConfig(files), openWeights(files)),
    ];
    transformer.embed(
      [tokenizer.first, ...tokenizer.piecesOf("The thing é"), tokenizer.last],
      new Float32Array(1000),
    );
    transformer.toOnnx([1], "int8");
  }
  await fuzz([whole.subarray(start, end)], open, { runs: 100 });
});
