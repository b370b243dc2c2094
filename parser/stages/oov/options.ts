/** The options of OOV replacement, and what a model keeps of them. */
import * as v from "valibot";
import { UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import { type Options, option } from "../../../data/options/option.js";
import { resolveOptions } from "../../../data/options/values.js";

const SOURCES = ["thesaurus", "vectors", "suffix"] as const;
const PICKS = ["similar", "suffix"] as const;
/** The oTAG and reTAG of Kolachina (2019). */
const TAGS = ["original", "retag"] as const;
const NEEDS_SOURCE = msg`OOV replacement needs one of ${flag("oovThesaurus")}, ${flag("oovVectors")} and ${flag("oovSuffix")}`;

export const OOV_OPTIONS = {
  oovThesaurus: option.file("replace unknown words with similar ones from a thesaurus"),
  oovVectors: option.file("replace unknown words with known ones that have similar word vectors"),
  oovSuffix: option.boolean("replace unknown words with known ones that have the same suffix"),
  oovPick: option.choice(
    PICKS,
    "which replacement to pick: the most similar word, or the similar word with the longest common suffix",
    {
      default: "suffix",
      placeholder: "rule",
    },
  ),
  oovThreshold: option.number("ignore the thesaurus's word pairs that score below this", {
    min: -Infinity,
    needs: ["oovThesaurus"],
  }),
  oovTags: option.choice(TAGS, "whether the tagger sees the original words or their replacements", {
    default: "retag",
    placeholder: "from",
  }),
};

export const OOV_SETTINGS = v.object({
  source: v.picklist(SOURCES),
  pick: v.picklist(PICKS),
  tags: v.picklist(TAGS),
});

/** The options of OOV replacement. One of the first three names the source of similarity. */
export interface OovOptions extends Options<typeof OOV_OPTIONS> {
  onWarning?: (message: string) => void;
}
export type OovSettings = v.InferOutput<typeof OOV_SETTINGS>;
export type OovPick = OovSettings["pick"];

/** Returns the settings, or undefined if the options ask for no replacement. */
export function oovSettings(options: OovOptions): OovSettings | undefined {
  const {
    oovThesaurus,
    oovVectors,
    oovSuffix,
    oovPick: pick,
    oovTags: tags,
  } = resolveOptions(OOV_OPTIONS, options);
  const isGiven = [oovThesaurus !== undefined, oovVectors !== undefined, oovSuffix];
  const [source, second] = SOURCES.filter((_, i) => isGiven[i]);
  if (second || (!source && (options.oovPick ?? options.oovTags))) throw new UsageError(NEEDS_SOURCE);
  if (source === "suffix" && pick === "similar")
    throw new UsageError(
      msg`${flag("oovSuffix")} does not rank words by similarity; leave out ${flag("oovPick")}`,
    );
  return source && { source, pick, tags };
}

export function requiredOovSettings(options: OovOptions): OovSettings {
  const settings = oovSettings(options);
  if (settings) return settings;
  throw new UsageError(NEEDS_SOURCE);
}

/** What the plan decides for the list of training words. */
export interface OovPart {
  /**
   * Which words are listed. A delexicalized model lists none, and a multilingual one only those that show how quotes
   * and dashes are spelt.
   */
  listedWords: "all" | "typographic" | "none";
  /** Whether the earlier model's words stay in the list. */
  keepsEarlierWords: boolean;
}
