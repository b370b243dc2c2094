/** Tags as both the linear tagger and a network see them: whole, and as a sum of parts. */
import { BLANK } from "../../../data/conll/sentence.js";
import { singleFeatures } from "../../../features/words/properties.js";

export interface Tag {
  upos: string;
  xpos: string;
  feats: string;
}

export interface CodedTag extends Tag {
  /** Classes of the weights. The first is the part of speech. */
  parts: number[];
  /** Whether a word may get it without having had it in training. */
  isOpen: boolean;
}

export function keyOfTag({ upos, xpos, feats }: Tag): string {
  return `${upos}\t${xpos}\t${feats}`;
}

export function countParts(tags: readonly Pick<CodedTag, "parts">[]): number {
  return 1 + tags.reduce((most, { parts }) => Math.max(most, ...parts), 0);
}

const LEAST_POSITIONAL_LENGTH = 7;

/** `subst:sg:nom` has fields, and `NNFS1-----A----` has positions. */
function xposParts(xpos: string): string[] {
  if (xpos === BLANK) return [];
  if (/\w[:|.+]\w/.test(xpos)) return xpos.split(/[:|.+]/);
  const isPositional = xpos.length >= LEAST_POSITIONAL_LENGTH && /--|\d/.test(xpos);
  return isPositional ? [...xpos].flatMap((value, i) => (value === "-" ? [] : `${i}${value}`)) : [xpos];
}

export function namedParts({ upos, xpos, feats }: Tag): string[] {
  const fine = xposParts(xpos).map((part) => `xpos ${part}`);
  return [
    ...new Set([
      upos === BLANK && fine.length > 0 ? fine[0] : `upos ${upos}`,
      ...singleFeatures(feats),
      ...fine,
    ]),
  ];
}

/** A form, its tag as a place in a list of tags, its lemma, and how often the three went together. */
export type Entry = [form: string, tag: number, lemma: string, count: number];
