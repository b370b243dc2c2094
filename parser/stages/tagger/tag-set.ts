/**
 * A tag is a word's UPOS, XPOS and FEATS together, and its score is the sum of those of its parts. So a rare tag learns
 * from all that share its case or gender, and the weights grow with the parts, not with the tags.
 */
import { TagTrie } from "../../../models/neural/tag-scores.js";
import { type CodedTag, countParts, namedParts, type Tag } from "../../shared/tags/tags.js";

export interface CountedTag extends Tag {
  count: number;
  isOpen: boolean;
}

/** Only this many of the commonest parts get weights of their own. */
const MOST_NAMED_PARTS = 160;
/** Two more parts encode the tag's index in this base, so that no two tags have the same parts. */
const BASE = 32;

/** Gives each tag its parts. `tags` must have the commonest tag first. */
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
    // Spreading would give the tags many hidden classes in V8, which slows every access.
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
  /** The trie of the open tags, with a group for each open class. */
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
