/** What `tokenizer.json` would say of an older encoder that has only its vocabulary. */

const NONE = { decoder: null, normalizer: null, added_tokens: [] };

/** The keys of `tokenizer_config.json` that matter to WordPiece. */
export interface WordPieceConfig {
  do_lower_case?: boolean;
  strip_accents?: boolean | null;
  tokenize_chinese_chars?: boolean;
}

/** From `vocab.txt`. */
export function wordPiece(vocabulary: string, config: WordPieceConfig): object {
  const vocab = Object.fromEntries(
    vocabulary
      .replace(/\r?\n$/, "")
      .split(/\r?\n/)
      .map((piece, id) => [piece, id]),
  );
  return {
    ...NONE,
    normalizer: {
      type: "BertNormalizer",
      clean_text: true,
      handle_chinese_chars: config.tokenize_chinese_chars ?? true,
      strip_accents: config.strip_accents ?? null,
      lowercase: config.do_lower_case ?? true,
    },
    pre_tokenizer: { type: "BertPreTokenizer" },
    post_processor: {
      type: "BertProcessing",
      cls: ["[CLS]", vocab["[CLS]"]],
      sep: ["[SEP]", vocab["[SEP]"]],
    },
    model: { type: "WordPiece", unk_token: "[UNK]", continuing_subword_prefix: "##", vocab },
  };
}

/** From `vocab.json` and `merges.txt`. */
export function byteLevelBpe(vocab: Record<string, number>, merges: string): object {
  return {
    ...NONE,
    pre_tokenizer: { type: "ByteLevel" },
    post_processor: { type: "RobertaProcessing", cls: ["<s>", vocab["<s>"]], sep: ["</s>", vocab["</s>"]] },
    model: {
      type: "BPE",
      vocab,
      merges: merges.split(/\r?\n/).filter((line) => !/^(#version|$)/.test(line)),
    },
  };
}
