/**
 * A tag is a word's UPOS, XPOS and FEATS together, and its score is the sum of those of its parts. So a rare tag learns
 * from all that share its case or gender, and the weights grow with the parts, not with the tags.
 */
import { BLANK } from "../../../data/conll/sentence.js";
import { singleFeatures } from "../../../features/words/properties.js";
import { TagTrie } from "../../../models/neural/tag-scores.js";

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

export interface CountedTag extends Tag {
  count: number;
  isOpen: boolean;
}

export function keyOfTag({ upos, xpos, feats }: Tag): string {
  return `${upos}\t${xpos}\t${feats}`;
}

export function countParts(tags: readonly Pick<CodedTag, "parts">[]): number {
  return 1 + tags.reduce((most, { parts }) => Math.max(most, ...parts), 0);
}

const MOST_NAMED_PARTS = 160;
/** Two more parts spell out the tag's number in this base, so that no two tags have the same parts. */
const BASE = 32;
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

/** `tags` come the commonest first. */
export function codeTags(tags: readonly CountedTag[]): CodedTag[] {
  const counts = new Map<string, number>();
  for (const tag of tags) {
    for (const part of namedParts(tag)) counts.set(part, (counts.get(part) ?? 0) + tag.count);
  }
  const kept = new Set(
    [...counts]
      .sort(([, a], [, b]) => b - a)
      .slice(0, MOST_NAMED_PARTS)
      .map(([part]) => part),
  );
  const classes = new Map<string, number>();
  const classOf = (part: string): number => classes.get(part) ?? classes.set(part, classes.size).size - 1;
  return tags.map(({ upos, xpos, feats, isOpen }, id) => {
    const [first, ...others] = namedParts({ upos, xpos, feats });
    const digits = [...(id < BASE ? [] : [`high\t${Math.floor(id / BASE)}`]), `low\t${id % BASE}`];
    const parts = [kept.has(first) ? first : "rare\t", ...others.filter((part) => kept.has(part)), ...digits];
    // Spreading would give the tags many hidden classes, which slows every look at one.
    return { upos, xpos, feats, isOpen, parts: parts.map(classOf) };
  });
}

/** The open tags of one part of speech. */
export interface OpenClass {
  part: number;
  tags: Int32Array;
}

export class TagSet {
  readonly tags: readonly CodedTag[];
  readonly classes: number;
  readonly openClasses: readonly OpenClass[];
  /** With a group for each open class. */
  readonly openTrie: TagTrie;

  constructor(tags: readonly CodedTag[]) {
    const open = Int32Array.from(tags.keys()).filter((id) => tags[id].isOpen);
    const partOf = (id: number): number => tags[id].parts[0];
    this.tags = tags;
    this.classes = countParts(tags);
    this.openClasses = Array.from(new Set(open.map(partOf)), (part) => ({
      part,
      tags: open.filter((id) => partOf(id) === part),
    }));
    this.openTrie = new TagTrie(this.openClasses.map((own) => Array.from(own.tags, (id) => tags[id].parts)));
  }

  score(tag: number, partScores: Float32Array): number {
    const { parts } = this.tags[tag];
    let sum = 0;
    for (let i = 0; i < parts.length; i++) sum += partScores[parts[i]];
    return sum;
  }
}
