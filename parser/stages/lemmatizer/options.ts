import * as v from "valibot";
import { option } from "../../../data/options/option.js";
import { type InfoOf, TABLES } from "../../shared/contract/manifest.js";
import { NEEDS_TAGGER } from "../../shared/tags/columns.js";

export const LEMMATIZER_OPTIONS = {
  lemmatizerEpochs: option.integer("the lemmatizer's passes over the rare words", {
    default: 4,
    needs: NEEDS_TAGGER,
  }),
};

export const LEMMATIZER_MANIFEST = {
  lemmatizer: v.optional(
    v.object({
      tables: TABLES,
      /** The number of training epochs. Models of release 0.1.0 do not record it. */
      epochs: v.optional(v.number()),
      /** The percentage of dev's words that got the right lemma. */
      dev: v.optional(v.number()),
    }),
  ),
};

export type LemmatizerInfo = InfoOf<typeof LEMMATIZER_MANIFEST>;

/** What the plan decides for the lemmatizer. */
export interface LemmatizerPart {
  /** Whether the options ask for a linear tagger, which the lemmatizer goes with. */
  isWanted: boolean;
}
