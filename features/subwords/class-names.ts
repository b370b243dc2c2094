/** The classes of tokenizer that a model may name. They stand apart from their code, which a browser never needs. */
export const TOKENIZER_CLASS_NAMES = [
  "BertTokenizer",
  "RobertaTokenizer",
  "HerbertTokenizer",
  "PhobertTokenizer",
  "BertweetTokenizer",
  "XLMRobertaTokenizer",
  "CamembertTokenizer",
  "AlbertTokenizer",
] as const;

export type TokenizerClassName = (typeof TOKENIZER_CLASS_NAMES)[number];
