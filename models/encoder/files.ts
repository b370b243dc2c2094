/** Says which files make up an encoder, and reads the small ones. */
import { readFileSync, statSync } from "node:fs";
import { InputError } from "../../data/errors/errors.js";
import { explainFileError } from "../../data/files/system-errors.js";
import { SubwordTokenizer } from "../../features/subwords/subword-tokenizer.js";
import { byteLevelBpe, wordPiece } from "../../features/subwords/vocabulary-files.js";
import { type EncoderConfig, parseEncoderConfig } from "./config.js";
import { WEIGHT_FILES } from "./weight-files.js";
import { Weights } from "./weights.js";

export { WEIGHT_FILES };
/** Another file may serve in place of each, so an offline cache need not have it. */
export const ALTERNATIVES = ["tokenizer.json", "vocab.txt", "model.safetensors"];
const MAX_TEXT_BYTES = 2 ** 27;

/** Plain data. */
export interface EncoderFiles {
  /** Its name on the hub, or the absolute path of its folder. */
  name: string;
  /** The commit on the hub that the files came from. If a mirror names none, this is the branch or tag, unless that is main. */
  revision?: string;
  /** By the names of the files. */
  paths: Record<string, string>;
}

function textOf(path: string): string {
  try {
    if (statSync(path).size <= MAX_TEXT_BYTES) return readFileSync(path, "utf8").replace(/^\uFEFF/, "");
  } catch (error) {
    throw explainFileError(error, path, "read");
  }
  throw InputError.at({ file: path }, "this is over 128 MB, so it is no part of an encoder");
}

function jsonOf<Value>(path: string): Record<string, Value> {
  const text = textOf(path);
  try {
    return Object(JSON.parse(text));
  } catch {
    throw InputError.at({ file: path }, "this is not JSON; fetch the encoder again");
  }
}

export function readConfig({ name, paths }: EncoderFiles): EncoderConfig {
  return parseEncoderConfig(jsonOf(paths["config.json"]), name);
}

export function readTokenizer({ name, paths }: EncoderFiles): SubwordTokenizer {
  const config = paths["tokenizer_config.json"];
  const definition = paths["tokenizer.json"]
    ? jsonOf(paths["tokenizer.json"])
    : paths["vocab.txt"]
      ? wordPiece(textOf(paths["vocab.txt"]), config ? jsonOf(config) : {})
      : byteLevelBpe(jsonOf(paths["vocab.json"]), textOf(paths["merges.txt"]));
  try {
    return new SubwordTokenizer(definition);
  } catch (error) {
    throw InputError.at({ file: name }, `its tokenizer cannot be used: ${(error as Error).message}`);
  }
}

export function openWeights({ paths }: EncoderFiles): Weights {
  const file = WEIGHT_FILES.find((name) => name in paths) as string;
  return new Weights(paths[file], file);
}

/** The weights come last, so that an encoder that cannot be used costs no large download. */
export async function collect(
  name: string,
  find: (file: string) => Promise<string | undefined>,
): Promise<EncoderFiles> {
  const files: EncoderFiles = { name, paths: {} };
  async function has(file: string): Promise<boolean> {
    const path = await find(file);
    if (path) files.paths[file] = path;
    return path !== undefined;
  }
  const lacking = (what: string): InputError => InputError.at({ file: name }, `it has no ${what}`);
  if (!(await has("config.json")))
    throw lacking(
      "config.json; name a model on Hugging Face, such as FacebookAI/xlm-roberta-base, or its folder",
    );
  readConfig(files);
  if (!(await has("tokenizer.json"))) {
    if (await has("vocab.txt")) await has("tokenizer_config.json");
    else if (!((await has("vocab.json")) && (await has("merges.txt"))))
      throw lacking("tokenizer.json, vocab.txt or merges.txt; `save_pretrained` in Python writes the first");
  }
  for (const file of WEIGHT_FILES) if (await has(file)) return files;
  throw lacking(
    `${WEIGHT_FILES.join(" or ")}. Sharded weights are not read; \`save_pretrained\` in Python writes one file`,
  );
}
