/** The tagger's options, and what the manifest says of it. */
import * as v from "valibot";
import { type Options, option } from "../../../data/options/option.js";
import { HYPERPARAMETERS, type InfoOf, TABLES, whole } from "../../shared/contract/manifest.js";
import { NEEDS_TAGGER, TAGGED_COLUMNS } from "../../shared/tags/columns.js";

export const TAGGER_OPTIONS = {
  tagger: option.boolean("train a tagger and a lemmatizer, which predict UPOS, XPOS, FEATS and lemmas", {
    isCommon: true,
    negation: "train the tokenizer without a tagger",
  }),
  jackknife: option.boolean("train the parser on gold tags instead of jackknifed ones, which is quicker", {
    default: true,
    needs: NEEDS_TAGGER,
  }),
  bothTags: option.boolean("train a linear parser on predicted and gold tags in turn", {
    defaultText: "on with an encoder",
    negation: "train a linear parser on predicted tags only",
    needs: [...NEEDS_TAGGER, "encoder", "from"],
  }),
  folds: option.integer("the number of folds for jackknifing the tags", {
    default: 5,
    min: 2,
    max: 100,
    needs: NEEDS_TAGGER,
  }),
  taggerEpochs: option.integer("the tagger's passes over the data", {
    defaultText: "10, or 6 from 100,000 words",
    needs: NEEDS_TAGGER,
  }),
  taggerLearningRate: option.number("the tagger's learning rate", {
    default: 1 / 200,
    min: 1e-6,
    max: 1,
    needs: NEEDS_TAGGER,
  }),
  taggerDropout: option.number("the dropout rate of the tagger's features", {
    default: 0.2,
    max: 0.9,
    needs: NEEDS_TAGGER,
  }),
};

export const TAGGER_MANIFEST = {
  /** The tagger's description. `Model.info` adds the lemmatizer's column, table and score to it. */
  tagger: v.optional(
    v.object({
      columns: v.array(v.picklist(TAGGED_COLUMNS)),
      tags: whole(1),
      tables: TABLES,
      /** The percentage of dev's words that got each column right. */
      dev: v.optional(v.record(v.picklist(TAGGED_COLUMNS), v.number())),
      hyperparameters: HYPERPARAMETERS,
    }),
  ),
};

export type TaggerOptions = Options<typeof TAGGER_OPTIONS>;

/** What the plan decides for the tagger. */
export interface TaggerPart {
  /** Whether the options ask for a linear tagger. An earlier model's tagger stays in any case. */
  isWanted: boolean;
  shrinking?: boolean;
}

export type TaggerInfo = InfoOf<typeof TAGGER_MANIFEST>;
export type WithTagger = { tagger: NonNullable<TaggerInfo["tagger"]> };
