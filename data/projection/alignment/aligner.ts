import type { Sentence } from "../../conll/sentence.js";
import { option, type ResolvedOptions } from "../../options/option.js";
import { Pacer } from "../../scheduling/pacer.js";
import { DiskNumberLists } from "../disk-lists.js";
import { LexicalModel, LinkCounts } from "./lexical-model.js";
import type { Directions, Link } from "./links.js";
import { JumpModel, modelOnePosteriors } from "./order-models.js";
import { PairMatrices } from "./pair-matrices.js";
import { joinSimilarities } from "./similarity-model.js";
import { numbersOf, WORD_WIDTH } from "./word-keys.js";

/** A link with a smaller expected count than this is not counted. */
const MIN_SHARE = 0.01;
/** Expected counts are stored as whole numbers of this unit. */
const SHARE_UNIT = 2 ** -20;
/** The HMM skips jumps from positions whose probability is below this. */
const MIN_POSITION_PROBABILITY = 0.001;
/** A corpus of this many pairs converges in fewer iterations. */
const LARGE_CORPUS = 5000;

export const ALIGNER_OPTIONS = {
  model1Iterations: option.integer("iterations of IBM Model 1", {
    max: 1000,
    defaultText: "4, or 1 from 5,000 pairs",
  }),
  hmmIterations: option.integer("iterations of the HMM", {
    max: 1000,
    defaultText: "4, or 3 from 5,000 pairs",
  }),
  linkThreshold: option.number("the minimum probability of a link, averaged over both directions", {
    max: 1,
    default: 0.17,
  }),
};

/** Links each column to its most probable row, if that probability is above the threshold. */
function bestLinks(
  own: Float64Array,
  other: Float64Array,
  rows: number,
  columns: number,
  threshold: number,
): Link[] {
  const links: Link[] = [];
  for (let column = 0; column < columns; column++) {
    let best = -1;
    let most = threshold;
    for (let row = 0; row < rows; row++) {
      const probability = (own[row * columns + column] + other[column * rows + row]) / 2;
      if (probability <= most) continue;
      best = row;
      most = probability;
    }
    if (best >= 0) links.push([best, column]);
  }
  return links;
}

/**
 * Sets each link's share, its expected count, to the geometric mean of its probabilities in the two directions. With
 * `isStrict`, that is raised to the power 1.5. Returns the index and share of each cell that is counted.
 */
function agree({ rows, columns, forward, reverse, shares }: PairMatrices, isStrict: boolean): number[] {
  const counted: number[] = [];
  const least = MIN_SHARE ** (isStrict ? 4 / 3 : 2);
  for (let row = 0, cell = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, cell++) {
      const product = forward[cell] * reverse[column * rows + row];
      shares[cell] = 0;
      if (product < least) continue;
      const mean = Math.sqrt(product);
      const units = Math.round((isStrict ? mean * Math.sqrt(mean) : mean) / SHARE_UNIT);
      shares[cell] = units * SHARE_UNIT;
      counted.push(cell, units);
    }
  }
  return counted;
}

export class Aligner {
  /** A record for each pair: its two lengths, its words' keys, and the bits of an encoder's similarities if it has any. */
  private readonly pairs = new DiskNumberLists();
  private readonly lexicon = new LexicalModel();
  private readonly jumps = [new JumpModel(MIN_POSITION_PROBABILITY), new JumpModel(MIN_POSITION_PROBABILITY)];
  /** For each pair, the cells that were counted in the last pass, each with its share. */
  private shares = new DiskNumberLists();
  private readonly options: ResolvedOptions<typeof ALIGNER_OPTIONS>;

  constructor(options: ResolvedOptions<typeof ALIGNER_OPTIONS>) {
    this.options = options;
  }

  add(source: Sentence, target: Sentence, similarities?: Float32Array): void {
    const record = [source.words.length, target.words.length];
    for (const [{ words }, side] of [
      [source, this.lexicon.source],
      [target, this.lexicon.target],
    ] as const) {
      for (const word of words) {
        const numbers = numbersOf(word);
        side.add(numbers);
        for (const number of numbers) record.push(number);
      }
    }
    if (similarities) for (const bits of new Int32Array(similarities.slice().buffer)) record.push(bits);
    this.pairs.add(record);
  }

  /** The probability of each link in both directions, pair by pair. */
  private *posteriors(usesJumps: boolean): Generator<PairMatrices> {
    const shares = this.shares[Symbol.iterator]();
    const pair = new PairMatrices();
    for (const record of this.pairs) {
      const end = 2 + (record[0] + record[1]) * WORD_WIDTH;
      const { rows, columns, forward, reverse } = pair.read(record.subarray(2, end), record[0]);
      const counted = shares.next().value;
      for (let i = 0; i < counted?.length; i += 2) pair.shares[counted[i]] = counted[i + 1] * SHARE_UNIT;
      this.lexicon.setRatios(pair);
      if (record.length > end) joinSimilarities(pair, new Float32Array(record.slice(end).buffer));
      if (usesJumps && rows * columns > 0) {
        this.jumps[0].posteriors(forward, rows, columns);
        this.jumps[1].posteriors(reverse, columns, rows);
      } else {
        modelOnePosteriors(forward, rows, columns);
        modelOnePosteriors(reverse, columns, rows);
      }
      yield pair;
    }
  }

  async train(onProgress?: (done: number) => void): Promise<void> {
    const isLarge = this.pairs.length >= LARGE_CORPUS;
    const { model1Iterations: modelOne = isLarge ? 1 : 4, hmmIterations: hmm = isLarge ? 3 : 4 } =
      this.options;
    const pacer = new Pacer();
    for (let pass = 0; pass < modelOne + hmm; pass++) {
      const [counts, earlier, shares] = [new LinkCounts(), this.shares, new DiskNumberLists()];
      for (const pair of this.posteriors(pass >= modelOne)) {
        shares.add(agree(pair, pass >= modelOne));
        counts.add(pair);
        if (!pacer.isDue()) continue;
        onProgress?.((pass + shares.length / this.pairs.length) / (modelOne + hmm));
        await pacer.pause();
      }
      [this.lexicon.counts, this.shares] = [counts, shares];
      earlier.close();
      for (const jumps of this.jumps) if (pass >= modelOne) jumps.update();
    }
  }

  /** Yields each pair's links, in the order in which the pairs were added. */
  *directions(): Generator<Directions> {
    const { linkThreshold } = this.options;
    for (const { rows, columns, forward, reverse } of this.posteriors(true)) {
      yield {
        forward: bestLinks(forward, reverse, rows, columns, linkThreshold),
        reverse: bestLinks(reverse, forward, columns, rows, linkThreshold).map(([target, source]) => [
          source,
          target,
        ]),
      };
    }
  }

  close(): void {
    this.pairs.close();
    this.shares.close();
  }
}
