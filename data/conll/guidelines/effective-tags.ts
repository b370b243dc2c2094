/** The tag by which UD's rules judge a word. */

import { attributeOf } from "../attributes.js";
import { BLANK } from "../sentence.js";
import { UNIVERSAL_TAGS } from "../universal.js";

/** The first stands for all the tags that UD lacks, since no rule tells those apart. */
export const NUMBERED_TAGS = ["other", BLANK, ...UNIVERSAL_TAGS];
const NUMBERS = new Map(NUMBERED_TAGS.map((tag, number) => [tag, number]));

/** A word that heads a fixed expression counts as the part of speech that the whole expression has. */
export function effectiveTag(upos: string, feats: string): string {
  return attributeOf(feats, "ExtPos") ?? upos;
}

/** Returns the index of the effective tag in `NUMBERED_TAGS`. */
export function tagNumberOf(upos: string, feats: string): number {
  return NUMBERS.get(effectiveTag(upos, feats)) ?? 0;
}
