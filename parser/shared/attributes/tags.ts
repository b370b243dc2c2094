/** What the linear tagger and its lemmatizer tell later stages. */
import { attribute } from "../instance/attribute.js";
import { formsOf, type Instance } from "../instance/instance.js";
import type { OpenCells } from "../tags/tagging.js";
import type { CodedTag, Entry, Tag } from "../tags/tags.js";
import { REPLACEMENTS } from "./replacements.js";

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

export interface TagPredictor {
  /** Returns each word's tag, as an index into the lexicon's `tags`. */
  tag(forms: readonly string[]): Int32Array;
  /** Returns the score of each tag for one word, after the given tags of the words before it. */
  scoreTags(forms: readonly string[], tags: Int32Array, index: number): Float32Array;
}

/** Returns the linear tagger, which is built on first use. */
export const TAGGER = attribute.model<() => TagPredictor>("stemma:tagger");

/** Returns the forms that the linear tagger reads. */
export function taggedForms(instance: Instance): readonly string[] {
  const replaced = REPLACEMENTS.of(instance);
  return replaced?.isRetagged ? replaced.forms : formsOf(instance);
}

/** Returns the lemma of a form, given the index of its tag in the model's lexicon. */
export const LEMMATIZER = attribute.model<(form: string, tag: number) => string>("stemma:lemmatizer");
