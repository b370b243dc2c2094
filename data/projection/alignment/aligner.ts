import type { Sentence } from "../../conll/sentence.js";
import { option, type ResolvedOptions } from "../../options/option.js";
import { Pacer } from "../../scheduling/pacer.js";
import { DiskNumberLists } from "../disk-lists.js";
import { type EncodedPair, LexicalModel, LinkCounts } from "./lexical-model.js";
import type { Directions, Link } from "./links.js";
import { JumpModel, modelOnePosteriors } from "./order-models.js";
import { joinSimilarities } from "./similarity-model.js";
import { numbersOf, WORD_WIDTH } from "./word-keys.js";

/** Smaller shares of a link are not counted. Shares are stored as whole numbers of this unit. */
const [LEAST_SHARE, SHARE_UNIT] = [0.01, 2 ** -20];
/** A corpus of this many pairs converges in fewer iterations. */
const LARGE_CORPUS = 50_000;

export const ALIGNER_OPTIONS = {
  model1Iterations: option.integer("iterations of IBM Model 1", {
    max: 1000,
    defaultText: "4, or 2 from 50,000 pairs",
  }),
  hmmIterations: option.integer("iterations of the HMM", {
    max: 1000,
    defaultText: "4, or 3 from 50,000 pairs",
  }),
  linkThreshold: option.number("the least probability of a link, as the mean of both directions", {
    max: 1,
    default: 0.17,
  }),
};

function pairOf(record: Int32Array): EncodedPair {
  const numbers = record.subarray(1);
  return { sourceLength: record[0], targetLength: numbers.length / WORD_WIDTH - record[0], numbers };
}

/** For each column, its best row. */
function bestLinks(own: Float64Array, other: Float64Array, rows: number, threshold: number): Link[] {
  const [links, columns]: [Link[], number] = [[], own.length / rows];
  for (let column = 0; column < columns; column++) {
    let [best, most] = [-1, threshold];
    for (let row = 0; row < rows; row++) {
      const probability = (own[row * columns + column] + other[column * rows + row]) / 2;
      if (probability > most) [best, most] = [row, probability];
    }
    if (best >= 0) links.push([best, column]);
  }
  return links;
}

/**
 * Overwrites `forward` with what both directions agree on: their geometric mean, and a higher power of it once they are
 * good enough to be strict. Returns the cells that count, each with its share.
 */
function agree(forward: Float64Array, reverse: Float64Array, rows: number, isStrict: boolean): number[] {
  const [counted, columns]: [number[], number] = [[], forward.length / rows];
  for (let row = 0, cell = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, cell++) {
      const mean = Math.sqrt(forward[cell] * reverse[column * rows + row]);
      const share = isStrict ? mean * Math.sqrt(mean) : mean;
      const units = share < LEAST_SHARE ? 0 : Math.round(share / SHARE_UNIT);
      forward[cell] = units * SHARE_UNIT;
      if (units > 0) counted.push(cell, units);
    }
  }
  return counted;
}

export class Aligner {
  private readonly pairs = new DiskNumberLists();
  /** For each pair, the bits of an encoder's similarities, if it has any. */
  private readonly similarities = new DiskNumberLists();
  private readonly lexicon = new LexicalModel();
  private readonly jumps = [new JumpModel(), new JumpModel()];
  /** For each pair, the cells that it counted in the last pass, each with its share. */
  private shares = new DiskNumberLists();
  private readonly options: ResolvedOptions<typeof ALIGNER_OPTIONS>;

  constructor(options: ResolvedOptions<typeof ALIGNER_OPTIONS>) {
    this.options = options;
  }

  add(source: Sentence, target: Sentence, similarities: Float32Array = new Float32Array()): void {
    this.similarities.add(new Int32Array(similarities.slice().buffer));
    const record = [source.words.length];
    for (const [{ words }, side] of [
      [source, this.lexicon.source],
      [target, this.lexicon.target],
    ] as const) {
      for (const word of words) {
        const numbers = numbersOf(word);
        side.add(numbers);
        record.push(...numbers);
      }
    }
    this.pairs.add(record);
  }

  /** The probability of each link in both directions, pair by pair. */
  private *posteriors(
    usesJumps: boolean,
  ): Generator<[pair: EncodedPair, forward: Float64Array, reverse: Float64Array]> {
    const [shares, similarities] = [this.shares, this.similarities].map((lists) => lists[Symbol.iterator]());
    for (const record of this.pairs) {
      const pair = pairOf(record);
      const own = new Float64Array(pair.sourceLength * pair.targetLength);
      const counted = shares.next().value ?? [];
      for (let i = 0; i < counted.length; i += 2) own[counted[i]] = counted[i + 1] * SHARE_UNIT;
      const { forward, reverse } = this.lexicon.ratios(pair, own);
      const alike = new Float32Array(similarities.next().value.slice().buffer);
      if (alike.length > 0) joinSimilarities({ forward, reverse }, alike, pair.sourceLength);
      if (own.length === 0) yield [pair, own, own];
      else if (usesJumps)
        yield [
          pair,
          this.jumps[0].posteriors(forward, pair.sourceLength),
          this.jumps[1].posteriors(reverse, pair.targetLength),
        ];
      else
        yield [
          pair,
          modelOnePosteriors(forward, pair.sourceLength),
          modelOnePosteriors(reverse, pair.targetLength),
        ];
    }
  }

  async train(onProgress?: (done: number) => void): Promise<void> {
    const isLarge = this.pairs.length >= LARGE_CORPUS;
    const { model1Iterations: modelOne = isLarge ? 2 : 4, hmmIterations: hmm = isLarge ? 3 : 4 } =
      this.options;
    const pacer = new Pacer();
    for (let pass = 0; pass < modelOne + hmm; pass++) {
      const [counts, earlier, shares] = [new LinkCounts(), this.shares, new DiskNumberLists()];
      for (const [pair, forward, reverse] of this.posteriors(pass >= modelOne)) {
        shares.add(agree(forward, reverse, pair.sourceLength, pass >= modelOne));
        counts.add(pair, forward);
        if (!pacer.isDue()) continue;
        onProgress?.((pass + shares.length / this.pairs.length) / (modelOne + hmm));
        await pacer.pause();
      }
      [this.lexicon.counts, this.shares] = [counts, shares];
      earlier.close();
      for (const jumps of this.jumps) if (pass >= modelOne) jumps.update();
    }
  }

  /** In the order in which the pairs were added. */
  *directions(): Generator<Directions> {
    const { linkThreshold } = this.options;
    for (const [{ sourceLength, targetLength }, forward, reverse] of this.posteriors(true)) {
      yield {
        forward: bestLinks(forward, reverse, sourceLength, linkThreshold),
        reverse: bestLinks(reverse, forward, targetLength, linkThreshold).map(([target, source]) => [
          source,
          target,
        ]),
      };
    }
  }

  close(): void {
    this.pairs.close();
    this.similarities.close();
    this.shares.close();
  }
}
