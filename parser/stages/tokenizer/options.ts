/** The tokenizer's options, and what the manifest says of it. */
import * as v from "valibot";
import { onlyWith, option } from "../../../data/options/option.js";
import { HYPERPARAMETERS, type InfoOf, TABLES, whole } from "../../shared/contract/manifest.js";
import { LANGUAGE_CODE } from "../../shared/languages/codes.js";

export const TOKENIZER_OPTIONS = {
  tokenizer: option.boolean("train a tokenizer for raw text, and a tagger too", {
    isCommon: true,
    negation: "keep the tokenizer of the model that is fine-tuned",
  }),
  ...onlyWith("tokenizer", {
    tokenizerEpochs: option.integer("the tokenizer's passes over the text", { default: 8 }),
    tokenizerLearningRate: option.number("the tokenizer's learning rate", {
      default: 1 / 60,
      defaultText: "1/60",
      min: 1e-6,
      max: 1,
    }),
    tokenizerDropout: option.number("the dropout rate of the tokenizer's features", {
      default: 0.2,
      max: 0.9,
    }),
  }),
};

export const TOKENIZER_MANIFEST = {
  tokenizer: v.optional(
    v.object({
      tokens: whole(0),
      tables: TABLES,
      /** The tables of each language's own tokenizer. */
      languages: v.optional(v.record(v.pipe(v.string(), v.regex(LANGUAGE_CODE)), TABLES)),
      /** The F1 scores on the text of dev. */
      dev: v.optional(v.object({ tokens: v.number(), sentences: v.number() })),
      hyperparameters: HYPERPARAMETERS,
    }),
  ),
};

export type TokenizerInfo = InfoOf<typeof TOKENIZER_MANIFEST>;

/** What the plan decides for the tokenizer. */
export interface TokenizerPart {
  /** Whether the stage learns a tokenizer for each language. */
  isMultilingual: boolean;
}
