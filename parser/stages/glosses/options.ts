/** The options on glosses and dictionaries, and what the manifest says of them. */
import * as v from "valibot";
import { type Options, option } from "../../../data/options/option.js";
import { whole } from "../../shared/contract/manifest.js";

export const DICTIONARY_OPTIONS = {
  dictionary: option.file(
    "a bilingual dictionary, as a table, LIFT or MDF, that glosses the words for multi or a model made from it",
  ),
};

export const GLOSS_PARSE_OPTIONS = {
  glosses: option.boolean("ignore the input's glosses; a dictionary still applies", { default: true }),
};

export const GLOSS_OPTIONS = { ...DICTIONARY_OPTIONS, ...GLOSS_PARSE_OPTIONS };

export const GLOSS_INFO = v.object({
  /** Whether the model reads the glosses in its input. It does not if it was trained to ignore them. */
  readsInput: v.boolean(),
  /** The number of forms in the model's dictionary. */
  dictionaryForms: whole(0),
});

/** What the plan decides for the stage. */
export interface GlossPart {
  /** Whether a new network is to learn from glosses, provided that the data has some. */
  isWanted: boolean;
  /** Whether the model has a network that could read glosses. */
  isPossible: boolean;
}

export type DictionaryOptions = Options<typeof DICTIONARY_OPTIONS>;
export type GlossOptions = Options<typeof GLOSS_OPTIONS>;
export type GlossInfo = v.InferOutput<typeof GLOSS_INFO>;
