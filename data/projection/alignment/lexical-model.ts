/**
 * How much likelier a word is as the translation of another than by chance. Each level of keys is smoothed towards the
 * coarser one. A link's own share of the counts is left out, so that rare words do not attract links to whatever is
 * near.
 */
import { CountTable, joinKeys } from "../count-table.js";
import type { PairMatrices } from "./pair-matrices.js";
import { floats, integers } from "./scratch.js";
import { LEVELS, SIMILARITY_GRADES, WORD_WIDTH } from "./word-keys.js";

/** For each level, the weight of the coarser level's estimate, in occurrences. */
const SMOOTHING = [1, 60, 15, 5];
/** Added to a word's count, so that a rare word does not seem too surprising. */
const PRIOR_COUNT = 2;
const MOST_SLOTS = [2 ** 16, 2 ** 20, 2 ** 22, 2 ** 23];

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
  /** A table for each level, so that the small, coarse ones stay in the processor's cache. */
  readonly pairs = MOST_SLOTS.map((slots) => new CountTable(slots));
  /**
   * The number of links for each grade of spelling similarity; `expected` has the number that chance would give.
   * Similar words start higher.
   */
  readonly linked = Float64Array.from(
    { length: SIMILARITY_GRADES },
    (_, grade) => 2 ** Math.max(0, grade - 3),
  );
  readonly expected = new Float64Array(SIMILARITY_GRADES).fill(1);

  add({ rows, columns, words, grades, shares }: PairMatrices): void {
    let total = 0;
    for (let i = 0, cell = 0; i < rows; i++) {
      for (let j = rows; j < rows + columns; j++, cell++) {
        const share = shares[cell];
        if (share === 0) continue;
        total += share;
        this.linked[grades[cell]] += share;
        for (let level = 0; level < LEVELS; level++)
          this.pairs[level].add(
            joinKeys(words[i * WORD_WIDTH + level], words[j * WORD_WIDTH + level]),
            share,
          );
      }
    }
    const chance = total / (rows * columns);
    for (let cell = 0; cell < rows * columns; cell++) this.expected[grades[cell]] += chance;
  }
}

export class LexicalModel {
  readonly source = new Side();
  readonly target = new Side();
  /** The counts of the last pass, or undefined before the first. */
  counts: LinkCounts | undefined;
  private readonly start = new LinkCounts();
  private readonly space = { keys: integers(), counts: floats(), weights: floats(), rarities: floats() };

  /** Sets the pair's `forward` and `reverse` to the lexical ratios. */
  setRatios(pair: PairMatrices): void {
    const { rows, columns, grades, forward, reverse } = pair;
    const { linked, expected } = this.counts ?? this.start;
    forward.fill(1, 0, rows * columns);
    reverse.fill(1, 0, rows * columns);
    for (let level = 0; this.counts && level < LEVELS; level++)
      this.refine(pair, level, this.counts.pairs[level]);
    for (let i = 0, cell = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++, cell++) {
        const alike = linked[grades[cell]] / expected[grades[cell]];
        forward[cell] *= alike;
        reverse[j * rows + i] *= alike;
      }
    }
  }

  /** Replaces the ratios of the coarser level with those of this level. */
  private refine(
    { rows, columns, words, shares, forward, reverse }: PairMatrices,
    level: number,
    pairs: CountTable,
  ): void {
    const { space } = this;
    const smoothing = SMOOTHING[level];
    // For each word: the weight of a count, and one over the word's probability.
    const weights = space.weights.take(rows + columns);
    const rarities = space.rarities.take(rows + columns);
    for (let word = 0; word < rows + columns; word++) {
      const side = word < rows ? this.source : this.target;
      const others = Math.max(0, side.keys.get(words[word * WORD_WIDTH + level]) - 1);
      weights[word] = 1 / (others + smoothing);
      rarities[word] = side.words / (others + PRIOR_COUNT);
    }
    const keys = space.keys.take(rows * columns);
    for (let i = 0, cell = 0; i < rows; i++) {
      const source = words[i * WORD_WIDTH + level];
      for (let j = rows; j < rows + columns; j++)
        keys[cell++] = joinKeys(source, words[j * WORD_WIDTH + level]);
    }
    const counts = space.counts.take(rows * columns);
    pairs.getAll(keys, rows * columns, counts);
    for (let i = 0, cell = 0; i < rows; i++) {
      for (let j = rows, back = i; j < rows + columns; j++, cell++, back += rows) {
        const count = positivePart(counts[cell] - shares[cell]);
        forward[cell] = weights[i] * (smoothing * forward[cell] + count * rarities[j]);
        reverse[back] = weights[j] * (smoothing * reverse[back] + count * rarities[i]);
      }
    }
  }
}

/** Computes `Math.max(0, value)` without a branch, which the processor could not predict here. */
function positivePart(value: number): number {
  return 0.5 * (value + Math.abs(value));
}
