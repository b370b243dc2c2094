/** The tokenizer classes that a model may name. They are listed apart from their code, which a browser never needs. */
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
