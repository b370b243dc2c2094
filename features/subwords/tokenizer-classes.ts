/** The classes of tokenizer in `transformers` that Stemma matches, and how each reads its files. */
import { TOKENIZER_CLASS_NAMES, type TokenizerClassName } from "./class-names.js";
import { readSentencePiece, type ScoredPiece } from "./sentencepiece.js";
import {
  albertNormalizers,
  BERT_TOKENS,
  byteLevelBpe,
  type Casing,
  characterBpe,
  fastBpe,
  ROBERTA_TOKENS,
  type SpecialTokens,
  type TokenizerDefinition,
  unigram,
  wordPiece,
} from "./vocabulary-files.js";

export interface TokenizerClass {
  /** The files that the class needs if there is no `tokenizer.json`. */
  files: string[];
  /** The class's special tokens, unless the encoder's settings name others. */
  tokens: SpecialTokens;
  /** Builds the tokenizer's definition from the content of each of `files`. */
  define(contents: Uint8Array[], tokens: SpecialTokens, casing: Casing): TokenizerDefinition;
  /** Whether `transformers` never reads a `tokenizer.json` for this class. */
  ignoresTokenizerJson?: boolean;
  /** What stood for a space inside a word when the encoder was trained, if not a space. */
  innerSpace?: string;
}

const text = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);
const vocabularyIn = (bytes: Uint8Array): Record<string, number> => Object(JSON.parse(text(bytes)));
const unscored = (...pieces: string[]): ScoredPiece[] => pieces.map((piece) => [piece, 0]);

/** fairseq puts special tokens of its own in place of the first `dropped` pieces of a SentencePiece model. */
function fairseqSentencePiece(special: ScoredPiece[], dropped: number): TokenizerClass {
  return {
    files: ["sentencepiece.bpe.model"],
    tokens: ROBERTA_TOKENS,
    define([model], tokens): TokenizerDefinition {
      const { pieces, characterMap } = readSentencePiece(model);
      return unigram([...special, ...pieces.slice(dropped)], characterMap, tokens);
    },
  };
}

const FAST_BPE: TokenizerClass = {
  files: ["vocab.txt", "bpe.codes"],
  tokens: ROBERTA_TOKENS,
  define: ([vocabulary, codes], tokens) => fastBpe(text(vocabulary), text(codes), tokens),
  ignoresTokenizerJson: true,
};

export const TOKENIZER_CLASSES: Record<TokenizerClassName, TokenizerClass> = {
  BertTokenizer: {
    files: ["vocab.txt"],
    tokens: BERT_TOKENS,
    define: ([vocabulary], tokens, casing) => wordPiece(text(vocabulary), casing, tokens),
  },
  RobertaTokenizer: {
    files: ["vocab.json", "merges.txt"],
    tokens: ROBERTA_TOKENS,
    define: ([vocabulary, merges], tokens) => byteLevelBpe(vocabularyIn(vocabulary), text(merges), tokens),
  },
  HerbertTokenizer: {
    files: ["vocab.json", "merges.txt"],
    tokens: ROBERTA_TOKENS,
    define: ([vocabulary, merges], tokens) => characterBpe(vocabularyIn(vocabulary), text(merges), tokens),
  },
  PhobertTokenizer: { ...FAST_BPE, innerSpace: "_" },
  BertweetTokenizer: FAST_BPE,
  XLMRobertaTokenizer: fairseqSentencePiece(unscored("<s>", "<pad>", "</s>", "<unk>"), 3),
  CamembertTokenizer: fairseqSentencePiece(
    [...unscored("<s>NOTUSED", "<pad>", "</s>NOTUSED", "<unk>"), ["<unk>NOTUSED", -100]],
    1,
  ),
  AlbertTokenizer: {
    files: ["spiece.model"],
    tokens: { ...BERT_TOKENS, unk: "<unk>" },
    define([model], tokens, casing): TokenizerDefinition {
      const { pieces, characterMap } = readSentencePiece(model);
      return unigram(pieces, characterMap, tokens, albertNormalizers(casing));
    },
  },
};

/** The class that `tokenizer.json` describes in full. */
export const GENERIC_CLASS = "PreTrainedTokenizer";

const ALIASES = new Map([
  ...["DistilBert", "Electra", "ConvBert", "MobileBert", "SqueezeBert"].map(
    (family) => [`${family}Tokenizer`, "BertTokenizer"] as const,
  ),
  ["TokenizersBackend", GENERIC_CLASS],
]);

/** Returns the key in `TOKENIZER_CLASSES` or `GENERIC_CLASS` that a `tokenizer_class` stands for, if there is one. */
export function knownClass(tokenizerClass: string): TokenizerClassName | typeof GENERIC_CLASS | undefined {
  const plain = tokenizerClass.replace(/(Fast|Legacy)$/, "");
  const name = ALIASES.get(plain) ?? plain;
  return ([...TOKENIZER_CLASS_NAMES, GENERIC_CLASS] as const).find((known) => known === name);
}
