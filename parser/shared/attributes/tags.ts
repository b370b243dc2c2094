/** What the linear tagger and its lemmatizer tell later stages. */
import { attribute } from "../instance/attribute.js";
import type { OpenCells } from "../tags/tagging.js";
import type { CodedTag, Entry, Tag } from "../tags/tags.js";

/** The tags that a tagger can give, and the readings of its training words. */
export interface TagLexicon {
  /** The columns that the tagger predicts. */
  columns: (keyof Tag)[];
  tags: CodedTag[];
  entries: Entry[];
}

export const TAG_LEXICON = attribute.model<TagLexicon>("stemma:tag-lexicon");

/** The lexicon of each fold's tagger. It is set only while a model with a new tagger trains, and is empty without jackknifing. */
export const FOLD_LEXICONS = attribute.model<TagLexicon[]>("stemma:fold-lexicons");

export interface PredictedTags {
  /** Each word's tag, as an index into the lexicon's `tags`. */
  tags: Int32Array;
  /** The fold whose tagger gave the tags, for a jackknifed training sentence. */
  fold?: number;
  open?: OpenCells;
}

/** The tags that the tagger predicted. It is not set on a sentence that came with all its tags. */
export const PREDICTED_TAGS = attribute.sentence<PredictedTags>("stemma:predicted-tags");

/** Returns the lemma of a form, given the index of its tag in the model's lexicon. */
export const LEMMATIZER = attribute.model<(form: string, tag: number) => string>("stemma:lemmatizer");
