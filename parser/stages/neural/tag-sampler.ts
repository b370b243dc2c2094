/**
 * A sampled softmax for tags, since scoring thousands of them would take most of training's time. A shard scores its
 * gold tags, the commonest tags, and a sample of the rest, weighted to stand for those left out.
 */
import type { Random } from "../../../data/random/random.js";
import { type TagParts, TagScorer } from "../../../models/neural/tag-scores.js";

/** With fewer tags than this, all are scored. */
export const LEAST_SAMPLED_TAGS = 1500;
/** This many of the commonest tags are always scored. */
const COMMON_TAGS = 300;
/** The share of the other tags that a shard scores. */
const SAMPLED_SHARE = 1 / 20;

export class TagSampler {
  private readonly parts: TagParts;
  private readonly common: number[];

  /** `training` has the tags of each sentence. A negative tag is unknown. */
  constructor(parts: TagParts, training: Iterable<Int32Array>) {
    const counts = new Int32Array(parts.length);
    for (const tags of training) for (const tag of tags) if (tag >= 0) counts[tag]++;
    this.parts = parts;
    this.common = [...counts.keys()].sort((a, b) => counts[b] - counts[a]).slice(0, COMMON_TAGS);
  }

  /** Returns a scorer of the sampled tags, and `gold` as indices among those tags. */
  sample(gold: readonly Int32Array[], random: Random): [TagScorer, Int32Array[]] {
    const certain = new Set([...this.common, ...gold.flatMap((tags) => [...tags].filter((tag) => tag >= 0))]);
    const drawn = [...this.parts.keys()].filter(
      (tag) => !certain.has(tag) && random.fraction() < SAMPLED_SHARE,
    );
    const places = new Map([...certain, ...drawn].map((tag, place) => [tag, place]));
    const offsets = new Float32Array(places.size).fill(-Math.log(SAMPLED_SHARE), certain.size);
    const scorer = new TagScorer(
      Array.from(places.keys(), (tag) => this.parts[tag]),
      offsets,
    );
    return [scorer, gold.map((tags) => tags.map((tag) => places.get(tag) ?? -1))];
  }
}
