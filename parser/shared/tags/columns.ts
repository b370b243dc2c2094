/** The columns that tagging fills, and the options that ask for it. */
import { option } from "../../../data/options/option.js";

export const TAGGED_COLUMNS = ["lemma", "upos", "xpos", "feats"] as const;
export type TaggedColumn = (typeof TAGGED_COLUMNS)[number];

export const hasTags = (columns: readonly string[]): boolean =>
  columns.includes("upos") || columns.includes("xpos");

/** Returns the column that a word must have to count as tagged. */
export function mainColumn(columns: readonly string[]): "upos" | "xpos" {
  return columns.includes("upos") ? "upos" : "xpos";
}

/** The options of `train` that ask for a tagger. Raw text has no tags, so a tokenizer brings a tagger with it. */
export const NEEDS_TAGGER = ["tagger", "tokenizer"];

export const TAGGING_OPTIONS = {
  tag: option.boolean("predict tags and lemmas even where the input has them"),
  tagOnly: option.boolean("predict tags and lemmas, and leave the trees as they are"),
};
