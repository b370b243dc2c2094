/** encoder.test.ts compares each class's pieces with those of `transformers`. These tests are of the choice among them. */
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder } from "../../testing/command-line.js";
import { copyLayout } from "../../testing/encoder-layouts.js";
import { writeTinyEncoder } from "../../testing/tiny-encoder.js";
import { collect, readTokenizer } from "./files.js";
import { findEncoder } from "./sources.js";

const scratch = scratchFolder();
let made = 0;

function layout(name, changes = {}) {
  const folder = copyLayout(name, join(scratch, String(made++)));
  for (const [file, content] of Object.entries(changes)) {
    if (content === undefined) rmSync(join(folder, file));
    else writeFileSync(join(folder, file), Buffer.isBuffer(content) ? content : JSON.stringify(content));
  }
  return folder;
}

const settings = (content) => ({ "tokenizer_config.json": content });

it.each([
  ["BertJapaneseTokenizer", "electra", settings({ tokenizer_class: "BertJapaneseTokenizer" })],
  ["MeCab", "electra", settings({ word_tokenizer_type: "mecab" })],
  ["class FlaubertTokenizer", "herbert", settings({ tokenizer_class: "FlaubertTokenizer" })],
  ["class RoFormerTokenizer", "cased-definition", settings({ tokenizer_class: "RoFormerTokenizer" })],
  ["auto_map", "electra", settings({ auto_map: { AutoTokenizer: ["own.Tokenizer", null] } })],
  ["normalizes tweets", "bertweet", settings({ normalization: true })],
  ["merges is empty", "phobert", { "bpe.codes": Buffer.alloc(0) }],
  ["no bpe.codes for its PhobertTokenizer", "phobert", { "bpe.codes": undefined }],
  ["no tokenizer.json for its PreTrainedTokenizer", "modernbert", { "tokenizer.json": undefined }],
  ["SentencePiece model is damaged", "camembert", { "sentencepiece.bpe.model": { error: "not found" } }],
  // One piece, and a trainer whose model type is 2.
  ["of the type BPE", "camembert", { "sentencepiece.bpe.model": Buffer.from("0a030a016112021802", "hex") }],
])("a tokenizer is refused before the weights are fetched, with: %s", async (message, name, changes) => {
  const folder = layout(name, changes);
  const asked = [];
  const finding = collect(name, async (file) => {
    asked.push(file);
    return existsSync(join(folder, file)) ? join(folder, file) : undefined;
  });
  await expect(finding).rejects.toThrow(message);
  expect(asked).not.toContain("model.safetensors");
});

it("PhoBERT reads its own files and not a tokenizer.json, and joins a word's syllables as in its training", async () => {
  const tokenizer = readTokenizer(await findEncoder(layout("phobert", { "tokenizer.json": {} })));
  expect(tokenizer.piecesOf("học sinh")).toEqual(tokenizer.split("học_sinh"));
  expect(tokenizer.piecesOf("học sinh")).not.toEqual(tokenizer.split("học sinh"));
});

it.each(["\r\n", "\r"])("the lines of merges may end in %j", async (end) => {
  const folder = layout("phobert");
  const codes = Buffer.from(readFileSync(join(folder, "bpe.codes"), "utf8").replaceAll("\n", end));
  const piecesIn = async (path) => readTokenizer(await findEncoder(path)).split("The singing café");
  expect(await piecesIn(layout("phobert", { "bpe.codes": codes }))).toEqual(await piecesIn(folder));
});

it.each([
  ["agree with it", settings({ do_lower_case: false })],
  ["are absent", settings(undefined)],
])("a tokenizer.json stands alone where the settings %s", async (_, changes) => {
  const files = await findEncoder(layout("cased-definition", changes));
  expect(Object.keys(files.paths)).toEqual(["config.json", "tokenizer.json", "model.safetensors"]);
  const tokenizer = readTokenizer(files);
  expect(tokenizer.split("The")).not.toEqual(tokenizer.split("the"));
});

it("an offline cache that lacks a BERT's settings is an error, and no reason to lower its case", async () => {
  const folder = layout("electra");
  const finding = collect("bert", async (file, isOptional) => {
    if (["config.json", "vocab.txt", "pytorch_model.bin"].includes(file)) return join(folder, file);
    if (!isOptional) throw new Error(`${file} is not in the cache`);
  });
  await expect(finding).rejects.toThrow("tokenizer_config.json is not in the cache");
});

it("a model that records no class keeps the pieces that release 0.2.0 chose by the files", async () => {
  const folder = writeTinyEncoder(join(scratch, "released"), "roberta");
  const files = await findEncoder(folder);
  const pieces = readTokenizer(files).split("the thing");
  writeFileSync(
    files.paths["config.json"],
    JSON.stringify({ model_type: "bert", tokenizer_class: "HerbertTokenizer" }),
  );
  expect(readTokenizer({ ...files, tokenizerClass: undefined }).split("the thing")).toEqual(pieces);
  expect(readTokenizer({ ...files, tokenizerClass: "HerbertTokenizer" }).split("the thing")).not.toEqual(
    pieces,
  );
});
