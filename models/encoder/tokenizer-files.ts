/** Chooses and reads the files of an encoder's tokenizer, as `AutoTokenizer` in `transformers` does. */
import * as v from "valibot";
import { InputError } from "../../data/errors/errors.js";
import { TOKENIZER_CLASS_NAMES, type TokenizerClassName } from "../../features/subwords/class-names.js";
import { SubwordTokenizer } from "../../features/subwords/subword-tokenizer.js";
import { GENERIC_CLASS, knownClass, TOKENIZER_CLASSES } from "../../features/subwords/tokenizer-classes.js";
import {
  bertNormalizer,
  type Casing,
  type TokenizerDefinition,
} from "../../features/subwords/vocabulary-files.js";
import { familyOf } from "./architectures/architectures.js";
import { readJson, readSmallFile } from "./small-files.js";

export interface TokenizerFiles {
  /** The name that errors give the encoder. */
  name: string;
  /** The path of each file, by its name. */
  paths: Record<string, string>;
  /**
   * The class that reads the files. It is absent if `tokenizer.json` is used as it is. It is also absent in models of
   * release 0.2.0, which chose by the files alone, and must keep the pieces that they were trained on.
   */
  tokenizerClass?: TokenizerClassName;
}

/** Fetches the first of these files that the encoder has, adds it to `paths`, and resolves to its name. */
export type FindFirst = (
  files: readonly string[],
  options?: { isOptional: boolean },
) => Promise<string | undefined>;

const DEFINITION = "tokenizer.json";
const SETTINGS = "tokenizer_config.json";
/** Older releases of `transformers` wrote these two files instead of `added_tokens_decoder` in the settings. */
const SPECIAL_TOKENS = "special_tokens_map.json";
const ADDED_TOKENS = "added_tokens.json";

const TOKEN = v.nullish(
  v.union([
    v.string(),
    v.pipe(
      v.object({ content: v.string() }),
      v.transform(({ content }) => content),
    ),
  ]),
);
const TOKEN_NAMES = v.object({ cls_token: TOKEN, sep_token: TOKEN, unk_token: TOKEN });
const ADDED_BY_ID = v.record(v.string(), v.looseObject({ content: v.string() }));

/** Takes the class from the first place that names one: the tokenizer's settings, the encoder's config, or its family. */
function namedClass({ name, paths }: TokenizerFiles): TokenizerClassName | typeof GENERIC_CLASS {
  const [settings, config] = [readJson(paths[SETTINGS]), readJson(paths["config.json"])];
  const refusal = (cause: string): InputError => InputError.at({ file: name }, `its tokenizer ${cause}`);
  const named = [settings.tokenizer_class, config.tokenizer_class].find((value) => typeof value === "string");
  if (typeof settings.word_tokenizer_type === "string" || named === "BertJapaneseTokenizer")
    throw refusal(
      "is a BertJapaneseTokenizer, which needs a morphological analyser such as MeCab; use FacebookAI/xlm-roberta-base, or a Japanese encoder with a tokenizer.json",
    );
  if (settings.auto_map) throw refusal("is Python code of its own (auto_map), which Stemma cannot run");
  if (settings.normalization === true) throw refusal("normalizes tweets, which Stemma does not");
  const known = knownClass(named ?? familyOf(config, name).tokenizerClass);
  if (known) return known;
  const classes = [...TOKENIZER_CLASS_NAMES, "PreTrainedTokenizerFast"].join(", ");
  throw refusal(`is of the class ${named}, and Stemma splits words only like ${classes}`);
}

/**
 * Applies a BERT's settings for case, which in `transformers` override its `tokenizer.json`. Returns undefined if the
 * two agree.
 */
function recased(definition: TokenizerDefinition, casing: Casing): TokenizerDefinition | undefined {
  const normalizer = Object(definition.normalizer);
  const wanted = bertNormalizer(casing);
  const isAlike = Object.entries(wanted).every(([key, value]) => normalizer[key] === value);
  const isWordPiece = Object(definition.model).continuing_subword_prefix === "##";
  return isWordPiece && !isAlike ? { ...definition, normalizer: wanted } : undefined;
}

/** Adds the tokenizer's files to `files`, and its class. */
export async function collectTokenizer(files: TokenizerFiles, findFirst: FindFirst): Promise<void> {
  const { name, paths } = files;
  const lacking = (what: string): InputError =>
    InputError.at(
      { file: name },
      `it has no ${what}; \`save_pretrained\` in Python writes a tokenizer's files`,
    );
  await findFirst([SETTINGS], { isOptional: true });
  const className = namedClass(files);
  const own = className === GENERIC_CLASS ? undefined : TOKENIZER_CLASSES[className];
  const alternatives = [
    ...(own?.ignoresTokenizerJson ? [] : [DEFINITION]),
    ...(own?.files.slice(0, 1) ?? []),
  ];
  const found = await findFirst(alternatives);
  if (!found) throw lacking(`${alternatives.join(" or ")} for its ${className}`);
  if (found === DEFINITION || className === GENERIC_CLASS) {
    const mayDiffer = className === "BertTokenizer" && SETTINGS in paths;
    if (mayDiffer && recased(readJson(paths[DEFINITION]), readJson(paths[SETTINGS])))
      files.tokenizerClass = className;
    // A model depends only on the files that decide its pieces.
    else delete paths[SETTINGS];
    return;
  }
  for (const file of TOKENIZER_CLASSES[className].files.slice(1))
    if (!(await findFirst([file]))) throw lacking(`${file} for its ${className}`);
  // A cache that merely lacks the settings must not make a cased BERT uncased.
  if (className === "BertTokenizer" && !(SETTINGS in paths)) await findFirst([SETTINGS]);
  if (!readJson(paths[SETTINGS]).added_tokens_decoder)
    for (const file of [SPECIAL_TOKENS, ADDED_TOKENS]) await findFirst([file], { isOptional: true });
  files.tokenizerClass = className;
  // This refuses an unusable vocabulary before the weights are fetched.
  readTokenizer(files);
}

/** The words that were added to the vocabulary after it was learnt. */
function addedTokens(paths: TokenizerFiles["paths"], settings: Record<string, unknown>): object[] {
  const byId = Object.entries(v.parse(ADDED_BY_ID, settings.added_tokens_decoder ?? {}));
  const byContent = Object.entries(v.parse(v.record(v.string(), v.number()), readJson(paths[ADDED_TOKENS])));
  return [
    ...byId.map(([id, token]) => ({ ...token, id: Number(id) })),
    ...byContent.map(([content, id]) => ({ id, content, normalized: true })),
  ];
}

function definitionOf({ paths, tokenizerClass }: TokenizerFiles): TokenizerDefinition {
  const settings = readJson(paths[SETTINGS]);
  if (DEFINITION in paths) {
    const definition = readJson(paths[DEFINITION]);
    return (tokenizerClass && recased(definition, settings)) || definition;
  }
  const byFiles = "vocab.txt" in paths ? "BertTokenizer" : "RobertaTokenizer";
  const { files, tokens, define } = TOKENIZER_CLASSES[tokenizerClass ?? byFiles];
  const contents = files.map((file) => readSmallFile(paths[file]));
  if (!tokenizerClass) return define(contents, tokens, settings);
  const named = v.parse(TOKEN_NAMES, { ...settings, ...readJson(paths[SPECIAL_TOKENS]) });
  const own = {
    cls: named.cls_token ?? tokens.cls,
    sep: named.sep_token ?? tokens.sep,
    unk: named.unk_token ?? tokens.unk,
  };
  return { ...define(contents, own, settings), added_tokens: addedTokens(paths, settings) };
}

export function readTokenizer(files: TokenizerFiles): SubwordTokenizer {
  try {
    const innerSpace = files.tokenizerClass && TOKENIZER_CLASSES[files.tokenizerClass].innerSpace;
    return new SubwordTokenizer(definitionOf(files), innerSpace);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw InputError.at({ file: files.name }, `its tokenizer cannot be used: ${(error as Error).message}`);
  }
}
