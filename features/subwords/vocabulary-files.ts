/** Builds the equivalent of `tokenizer.json` for an encoder that has only its vocabulary files. */
import type { ScoredPiece } from "./sentencepiece.js";

/** The content of `tokenizer.json`. */
export type TokenizerDefinition = Record<string, unknown>;

type Vocabulary = Record<string, number>;

export interface SpecialTokens {
  /** The tokens that begin and end a sequence. */
  cls: string;
  sep: string;
  unk: string;
}

/** The keys of `tokenizer_config.json` that say how a word is normalized. */
export interface Casing {
  do_lower_case?: boolean;
  strip_accents?: boolean | null;
  keep_accents?: boolean;
  tokenize_chinese_chars?: boolean;
}

export const BERT_TOKENS: SpecialTokens = { cls: "[CLS]", sep: "[SEP]", unk: "[UNK]" };
export const ROBERTA_TOKENS: SpecialTokens = { cls: "<s>", sep: "</s>", unk: "<unk>" };

const END_OF_WORD = "</w>";

const linesOf = (text: string): string[] => text.replace(/\r?\n$/, "").split(/\r?\n/);
const numbered = (pieces: readonly string[]): Vocabulary =>
  Object.fromEntries(pieces.map((piece, id) => [piece, id]));

function mergesIn(text: string): string[] {
  const merges = text.split(/[\r\n]/).filter((line) => !/^(#version|$)/.test(line));
  if (merges.length === 0) throw new Error("its list of merges is empty");
  return merges;
}

function definition(vocab: Vocabulary, { cls, sep }: SpecialTokens, parts: object): TokenizerDefinition {
  const post_processor = { type: "BertProcessing", cls: [cls, vocab[cls]], sep: [sep, vocab[sep]] };
  for (const token of [cls, sep])
    if (!Object.hasOwn(vocab, token)) throw new Error(`its vocabulary lacks the special token ${token}`);
  return { decoder: null, normalizer: null, added_tokens: [], post_processor, ...parts };
}

export function bertNormalizer(casing: Casing): object {
  return {
    type: "BertNormalizer",
    clean_text: true,
    handle_chinese_chars: casing.tokenize_chinese_chars ?? true,
    strip_accents: casing.strip_accents ?? null,
    lowercase: casing.do_lower_case ?? true,
  };
}

/** Reads BERT's `vocab.txt`. */
export function wordPiece(vocabulary: string, casing: Casing, tokens: SpecialTokens): TokenizerDefinition {
  const vocab = numbered(linesOf(vocabulary));
  return definition(vocab, tokens, {
    normalizer: bertNormalizer(casing),
    pre_tokenizer: { type: "BertPreTokenizer" },
    model: { type: "WordPiece", unk_token: tokens.unk, continuing_subword_prefix: "##", vocab },
  });
}

/** Reads RoBERTa's `vocab.json` and `merges.txt`. */
export function byteLevelBpe(vocab: Vocabulary, merges: string, tokens: SpecialTokens): TokenizerDefinition {
  return definition(vocab, tokens, {
    pre_tokenizer: { type: "ByteLevel" },
    model: { type: "BPE", vocab, merges: mergesIn(merges) },
  });
}

/** Reads HerBERT's `vocab.json` and `merges.txt`, whose pieces are made of characters and mark the end of a word. */
export function characterBpe(vocab: Vocabulary, merges: string, tokens: SpecialTokens): TokenizerDefinition {
  return definition(vocab, tokens, {
    normalizer: bertNormalizer({ do_lower_case: false }),
    pre_tokenizer: { type: "BertPreTokenizer" },
    model: {
      type: "BPE",
      vocab,
      merges: mergesIn(merges),
      unk_token: tokens.unk,
      end_of_word_suffix: END_OF_WORD,
    },
  });
}

/** Reads fastBPE's `vocab.txt` and `bpe.codes`. Each line of both ends in a count. */
export function fastBpe(vocabulary: string, codes: string, tokens: SpecialTokens): TokenizerDefinition {
  const withoutCounts = (lines: string[]): string[] => lines.map((line) => line.trim().replace(/ \S*$/, ""));
  // The vocabulary marks the pieces that do not end a word, and the codes mark those that do.
  const pieces = withoutCounts(linesOf(vocabulary)).map((piece) =>
    piece.endsWith("@@") ? piece.slice(0, -2) : piece + END_OF_WORD,
  );
  const vocab = numbered([tokens.cls, "<pad>", tokens.sep, tokens.unk, ...pieces]);
  return definition(vocab, tokens, {
    pre_tokenizer: { type: "WhitespaceSplit" },
    model: {
      type: "BPE",
      vocab,
      merges: withoutCounts(mergesIn(codes)),
      unk_token: tokens.unk,
      end_of_word_suffix: END_OF_WORD,
    },
  });
}

/** Takes the pieces of a SentencePiece model in the order of their ids. The `normalizers` run before its character map. */
export function unigram(
  pieces: ScoredPiece[],
  characterMap: string,
  tokens: SpecialTokens,
  normalizers: object[] = [],
): TokenizerDefinition {
  const vocab = numbered(pieces.map(([piece]) => piece));
  const table = characterMap ? [{ type: "Precompiled", precompiled_charsmap: characterMap }] : [];
  return definition(vocab, tokens, {
    normalizer: { type: "Sequence", normalizers: [...normalizers, ...table] },
    pre_tokenizer: {
      type: "Sequence",
      pretokenizers: [
        { type: "WhitespaceSplit" },
        { type: "Metaspace", replacement: "▁", prepend_scheme: "always" },
      ],
    },
    model: { type: "Unigram", unk_id: vocab[tokens.unk], vocab: pieces },
  });
}

export function albertNormalizers({ keep_accents = false, do_lower_case = true }: Casing): object[] {
  return [
    ...["``", "''"].map((quote) => ({ type: "Replace", pattern: { String: quote }, content: '"' })),
    ...(keep_accents ? [] : [{ type: "NFKD" }, { type: "StripAccents" }]),
    ...(do_lower_case ? [{ type: "Lowercase" }] : []),
  ];
}
