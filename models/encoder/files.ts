/** Says which files make up an encoder, and opens them. */
import { InputError } from "../../data/errors/errors.js";
import type { Architecture } from "./architectures/architecture.js";
import { parseArchitecture } from "./architectures/architectures.js";
import { readJson } from "./small-files.js";
import { collectTokenizer, type FindFirst, type TokenizerFiles } from "./tokenizer-files.js";
import { WEIGHT_FILES } from "./weight-files.js";
import { Weights } from "./weights.js";

export { readTokenizer } from "./tokenizer-files.js";
export { WEIGHT_FILES };

/** The paths of an encoder's files, as plain data. */
export interface EncoderFiles extends TokenizerFiles {
  /** The encoder's name on the hub, or the absolute path of its folder. */
  name: string;
  /** The commit on the hub that the files came from. If a mirror names none, this is the branch or tag, unless that is main. */
  revision?: string;
}

/**
 * Resolves to the path of a file, or to undefined if the encoder has none. An offline cache may not know which is the
 * case. It then treats an optional file as absent, and throws for any other.
 */
export type FindFile = (file: string, isOptional: boolean) => Promise<string | undefined>;

export function readConfig({ name, paths }: EncoderFiles): Architecture {
  return parseArchitecture(readJson(paths["config.json"]), name);
}

export function openWeights({ paths }: EncoderFiles): Weights {
  const file = WEIGHT_FILES.find((name) => name in paths) as string;
  return new Weights(paths[file], file);
}

/** Finds an encoder's files. The weights come last, so that an unusable encoder costs no large download. */
export async function collect(name: string, find: FindFile): Promise<EncoderFiles> {
  const files: EncoderFiles = { name, paths: {} };
  const findFirst: FindFirst = async (alternatives, options) => {
    const mayLack = options?.isOptional || alternatives.length > 1;
    for (const file of alternatives) {
      const path = await find(file, mayLack);
      if (path === undefined) continue;
      files.paths[file] = path;
      return file;
    }
    // Offline, this gives the error that names the real cause.
    return mayLack && !options?.isOptional ? findFirst(alternatives.slice(0, 1)) : undefined;
  };
  const lacking = (what: string): InputError => InputError.at({ file: name }, `it has no ${what}`);
  if (!(await findFirst(["config.json"])))
    throw lacking(
      "config.json; name a model on Hugging Face, such as FacebookAI/xlm-roberta-base, or its folder",
    );
  readConfig(files);
  await collectTokenizer(files, findFirst);
  if (await findFirst(WEIGHT_FILES)) return files;
  throw lacking(
    `${WEIGHT_FILES.join(" or ")}. Sharded weights are not read; \`save_pretrained\` in Python writes one file`,
  );
}
