/**
 * How much likelier a word is as the translation of another than by chance. Each level of keys is smoothed towards the
 * coarser one, and a link's own share of the counts is left out, so that rare words do not collect whatever is near.
 */
import { CountTable, joinKeys } from "../count-table.js";
import { LEVELS, SIMILARITY_GRADES, similarity, WORD_WIDTH } from "./word-keys.js";

/** A pair of sentences as numbers: the source's words, then the target's. Matrices have a row for each source word. */
export interface EncodedPair {
  sourceLength: number;
  targetLength: number;
  numbers: Int32Array;
}

/** For each level, how many occurrences the coarser level is worth. */
const SMOOTHING = [1, 60, 15, 5];
/** Added to a word's count, lest a rare one seem too surprising. */
const PRIOR_COUNT = 2;

/** How often each key occurs on one side of the corpus. */
export class Side {
  readonly keys = new CountTable();
  words = 0;

  add(numbers: readonly number[]): void {
    for (let level = 0; level < LEVELS; level++) this.keys.add(numbers[level], 1);
    this.words++;
  }
}

/** The expected links of one pass. */
export class LinkCounts {
  readonly pairs = new CountTable();
  /** By similarity of spelling: the links, and the links that chance would give. Alike words start with an advantage. */
  readonly linked = Float64Array.from(
    { length: SIMILARITY_GRADES },
    (_, grade) => 2 ** Math.max(0, grade - 3),
  );
  readonly expected = new Float64Array(SIMILARITY_GRADES).fill(1);

  add({ sourceLength, targetLength, numbers }: EncodedPair, shares: Float64Array): void {
    const chance = shares.reduce((sum, share) => sum + share, 0) / shares.length;
    for (let i = 0, cell = 0; i < sourceLength; i++) {
      for (let j = 0; j < targetLength; j++, cell++) {
        const [source, target] = [i * WORD_WIDTH, (sourceLength + j) * WORD_WIDTH];
        const grade = similarity(numbers, source, target);
        this.expected[grade] += chance;
        if (shares[cell] === 0) continue;
        this.linked[grade] += shares[cell];
        for (let level = 0; level < LEVELS; level++)
          this.pairs.add(joinKeys(numbers[source + level], numbers[target + level]), shares[cell]);
      }
    }
  }
}

export class LexicalModel {
  readonly source = new Side();
  readonly target = new Side();
  /** Undefined before the first pass. */
  counts: LinkCounts | undefined;
  private readonly start = new LinkCounts();

  /** `own` is what this pair gave to the counts. In `reverse` a row is a target word. */
  ratios(
    { sourceLength, targetLength, numbers }: EncodedPair,
    own: Float64Array,
  ): { forward: Float64Array; reverse: Float64Array } {
    const { pairs, linked, expected } = this.counts ?? this.start;
    const levels = this.counts ? LEVELS : 0;
    const [forward, reverse] = [new Float64Array(own.length), new Float64Array(own.length)];
    // For each word and level: the weight of the coarser level, that of a count, and one over the word's probability.
    const [kept, weight, rarity] = Array.from({ length: 3 }, () => new Float64Array(numbers.length));
    for (let word = 0; word < sourceLength + targetLength; word++) {
      const { keys, words } = word < sourceLength ? this.source : this.target;
      for (let level = 0, at = word * WORD_WIDTH; level < levels; level++, at++) {
        const others = Math.max(0, keys.get(numbers[at]) - 1);
        weight[at] = 1 / (others + SMOOTHING[level]);
        kept[at] = SMOOTHING[level] * weight[at];
        rarity[at] = words / (others + PRIOR_COUNT);
      }
    }
    for (let i = 0, cell = 0; i < sourceLength; i++) {
      for (let j = 0; j < targetLength; j++, cell++) {
        let source = i * WORD_WIDTH;
        let target = (sourceLength + j) * WORD_WIDTH;
        const grade = similarity(numbers, source, target);
        const alike = linked[grade] / expected[grade];
        let there = 1;
        let back = 1;
        for (let level = 0; level < levels; level++, source++, target++) {
          const count = Math.max(0, pairs.get(joinKeys(numbers[source], numbers[target])) - own[cell]);
          there = there * kept[source] + count * weight[source] * rarity[target];
          back = back * kept[target] + count * weight[target] * rarity[source];
        }
        forward[cell] = there * alike;
        reverse[j * sourceLength + i] = back * alike;
      }
    }
    return { forward, reverse };
  }
}
