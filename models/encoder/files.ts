/** Finds an encoder's files, in a folder or on the hub, and reads the small ones. */
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../../data/errors/errors.js";
import { rememberedSha256 } from "../../data/files/checksum.js";
import { type HubListeners, HubModel, isHubName } from "../../data/files/hub.js";
import { guard } from "../../data/files/input-guard.js";
import { explainFileError } from "../../data/files/system-errors.js";
import { SubwordTokenizer } from "../../features/subwords/subword-tokenizer.js";
import { byteLevelBpe, wordPiece } from "../../features/subwords/vocabulary-files.js";
import { type EncoderConfig, parseEncoderConfig } from "./config.js";

export const WEIGHTS = "model.safetensors";
/** Another file may serve in place of each, so an offline cache need not have it. */
const ALTERNATIVES = ["tokenizer.json", "vocab.txt"];
const MAX_TEXT_BYTES = 2 ** 27;

/** Plain data. */
export interface EncoderFiles {
  /** Its name on the hub, or the absolute path of its folder. */
  name: string;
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

/** The weights come last, so that an encoder that cannot be used costs no large download. */
async function collect(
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
  if (await has(WEIGHTS)) return files;
  throw lacking(
    `${WEIGHTS}. Pickled weights (pytorch_model.bin) can run code, and sharded ones are not read; \`save_pretrained\` in Python writes one file`,
  );
}

export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

/** A folder of that name wins over the hub. */
export async function findEncoder(name: string, listeners: HubListeners = {}): Promise<EncoderFiles> {
  if (isFolder(name))
    return collect(resolve(name), async (file) =>
      existsSync(join(name, file)) ? resolve(name, file) : undefined,
    );
  if (existsSync(name) || !isHubName(name))
    throw InputError.at(
      { file: name },
      "this encoder is not a folder, nor a name on Hugging Face; name one with --encoder",
    );
  const hub = new HubModel(name, listeners);
  const find = (file: string): Promise<string | undefined> => hub.file(file, ALTERNATIVES.includes(file));
  const commit = await hub.commit();
  const files = await collect(name, find);
  // If main has moved since part of it was cached, that part is of another version.
  return commit && commit !== (await hub.commit()) ? collect(name, find) : files;
}

/** Each commit in the hub's cache that has all these files. */
export async function cachedVersions(name: string, files: readonly string[]): Promise<EncoderFiles[]> {
  const folders = isFolder(name) || !isHubName(name) ? [] : await new HubModel(name).foldersWith(files);
  return folders.map((folder) => ({
    name,
    paths: Object.fromEntries(files.map((file) => [file, join(folder, file)])),
  }));
}

/** Undefined unless the hub's cache has its weights, and they are of an architecture that Stemma runs. */
export async function cachedEncoder(name: string): Promise<{ path: string; bytes: number } | undefined> {
  const [path] = await new HubModel(name).foldersWith(["config.json", WEIGHTS]);
  if (!path) return undefined;
  try {
    readConfig({ name, paths: { "config.json": join(path, "config.json") } });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
  const sizes = readdirSync(path).map(
    (file) => statSync(join(path, file), { throwIfNoEntry: false })?.size ?? 0,
  );
  return { path, bytes: sizes.reduce((sum, size) => sum + size) };
}

export async function checksumsOf({ paths }: EncoderFiles): Promise<Record<string, string>> {
  const checksums: Record<string, string> = {};
  for (const [file, path] of Object.entries(paths)) {
    guard?.reads(path);
    checksums[file] = await rememberedSha256(path);
  }
  return checksums;
}
