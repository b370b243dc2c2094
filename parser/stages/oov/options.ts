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
  oovVectors: option.file("replace unknown words by their word vectors"),
  oovSuffix: option.boolean("replace unknown words by their suffix alone"),
  oovPick: option.choice(PICKS, "the most similar word, or the similar one with the longest common suffix", {
    default: "suffix",
    placeholder: "rule",
  }),
  oovThreshold: option.number("leave out the thesaurus's pairs with a lower score", {
    min: -Infinity,
    needs: ["oovThesaurus"],
  }),
  oovTags: option.choice(TAGS, "tag the original words, or the replaced ones", {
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

/** Undefined if the options ask for no replacement. */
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
    throw new UsageError(msg`${flag("oovSuffix")} knows no similar words; leave out ${flag("oovPick")}`);
  return source && { source, pick, tags };
}

export function requiredOovSettings(options: OovOptions): OovSettings {
  const settings = oovSettings(options);
  if (settings) return settings;
  throw new UsageError(NEEDS_SOURCE);
}
