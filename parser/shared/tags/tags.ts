/** Tags as both the linear tagger and a network see them: whole, and as a sum of parts. */
import { itemsOf } from "../../../data/conll/attributes.js";
import { BLANK } from "../../../data/conll/sentence.js";

export interface Tag {
  upos: string;
  xpos: string;
  feats: string;
}

export interface CodedTag extends Tag {
  /** The classes whose scores add up to the tag's score. The first is the part of speech. */
  parts: number[];
  /** Whether a word may get this tag without having had it in training. */
  isOpen: boolean;
}

export function keyOfTag({ upos, xpos, feats }: Tag): string {
  return `${upos}\t${xpos}\t${feats}`;
}

export function countParts(tags: readonly Pick<CodedTag, "parts">[]): number {
  return 1 + tags.reduce((most, { parts }) => Math.max(most, ...parts), 0);
}

/** A shorter XPOS is never read as a positional tag. */
const LEAST_POSITIONAL_LENGTH = 7;

/** Splits an XPOS into its fields, as in `subst:sg:nom`, or its positions, as in `NNFS1-----A----`. */
function xposParts(xpos: string): string[] {
  if (xpos === BLANK) return [];
  if (/\w[:|.+]\w/.test(xpos)) return xpos.split(/[:|.+]/);
  const isPositional = xpos.length >= LEAST_POSITIONAL_LENGTH && /--|\d/.test(xpos);
  return isPositional ? [...xpos].flatMap((value, i) => (value === "-" ? [] : `${i}${value}`)) : [xpos];
}

export function namedParts({ upos, xpos, feats }: Tag): string[] {
  const fine = xposParts(xpos).map((part) => `xpos ${part}`);
  return [
    ...new Set([upos === BLANK && fine.length > 0 ? fine[0] : `upos ${upos}`, ...itemsOf(feats), ...fine]),
  ];
}

/** A form, the index of its tag, its lemma, and how often the three occurred together. */
export type Entry = [form: string, tag: number, lemma: string, count: number];
