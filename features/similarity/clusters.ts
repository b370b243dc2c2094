/**
 * Word clusters by the exchange algorithm: each word in turn moves to the cluster where it most raises the likelihood
 * of the text under a bigram model of clusters. Brown clustering has the same objective, and is far slower.
 */

import { checkWritable, writeOutput } from "../../data/files/output.js";
import type { Paths } from "../../data/files/treebank.js";
import { type Options, option } from "../../data/options/option.js";
import { resolveOptions } from "../../data/options/values.js";
import { Pacer } from "../../data/scheduling/pacer.js";
import {
  CORPUS_OPTIONS,
  type CorpusOptions,
  type IndexedText,
  withIndexedText,
} from "../../data/text/indexed-text.js";
import { type Neighbourhood, neighbourhoods } from "../../data/text/neighbours.js";
import { CLUSTERS_HEADER } from "./cluster-file.js";

export const CLUSTER_OPTIONS = {
  clusters: option.integer("the number of clusters", { min: 2, max: 4096, default: 256 }),
  epochs: option.integer("the maximum number of passes over the words", { default: 10 }),
  ...CORPUS_OPTIONS,
  minCount: { ...CORPUS_OPTIONS.minCount, default: 3 },
  maxVocabulary: { ...CORPUS_OPTIONS.maxVocabulary, default: 200_000 },
};

/** The options of `buildClusters`. */
export interface ClusterOptions extends CorpusOptions, Options<typeof CLUSTER_OPTIONS> {}

const TABULATED = new Float64Array(2 ** 16).map((_, n) => (n === 0 ? 0 : n * Math.log(n)));

function nLogN(n: number): number {
  return n < TABULATED.length ? TABULATED[n | 0] : n * Math.log(n);
}

function growth(n: number, more: number): number {
  return nLogN(n + more) - nLogN(n);
}

/** Counts of pairs of clusters, as seen from one side: a row for each neighbour's cluster. */
class Side {
  readonly pairs: Float64Array;
  readonly totals: Float64Array;
  /** How many of the current word's neighbours on this side are in each cluster, not counting the word itself. */
  readonly neighbours: Float64Array;
  total = 0;

  constructor(size: number) {
    this.pairs = new Float64Array(size * size);
    this.totals = new Float64Array(size);
    this.neighbours = new Float64Array(size);
  }
}

class Exchange {
  readonly clusterOf: Int32Array;
  private readonly size: number;
  /** The counts for the left side and for the right. Each is the transpose of the other. */
  private readonly sides: Side[];
  private readonly gains: Float64Array;
  /** How often the current word follows itself. */
  private repeats = 0;

  constructor(text: IndexedText, size: number) {
    this.size = size;
    this.clusterOf = new Int32Array(text.words.length).map((_, word) => word % size);
    this.sides = [new Side(size), new Side(size)];
    this.gains = new Float64Array(size);
    for (const { word, contexts, counts } of neighbourhoods(text)) {
      for (const context of contexts) {
        const { pairs, totals } = this.sides[context & 1];
        pairs[this.clusterOf[context >> 1] * size + this.clusterOf[word]] += counts[context];
        totals[this.clusterOf[word]] += counts[context];
      }
    }
  }

  /** Moves the word to its best cluster, and returns whether that is a new one. */
  move({ word, contexts, counts }: Neighbourhood): boolean {
    const { clusterOf, sides } = this;
    for (const side of sides) {
      side.neighbours.fill(0);
      side.total = 0;
    }
    this.repeats = counts[2 * word];
    for (const context of contexts) {
      const side = sides[context & 1];
      side.total += counts[context];
      if (context >> 1 !== word) side.neighbours[clusterOf[context >> 1]] += counts[context];
    }
    const before = clusterOf[word];
    this.add(before, -1);
    clusterOf[word] = this.bestCluster(before);
    this.add(clusterOf[word], 1);
    return clusterOf[word] !== before;
  }

  private add(cluster: number, sign: number): void {
    const { size, sides } = this;
    sides.forEach(({ pairs, totals, neighbours, total }, i) => {
      const opposite = sides[1 - i].pairs;
      for (let other = 0; other < size; other++) {
        if (neighbours[other] === 0) continue;
        pairs[other * size + cluster] += sign * neighbours[other];
        opposite[cluster * size + other] += sign * neighbours[other];
      }
      pairs[cluster * size + cluster] += sign * this.repeats;
      totals[cluster] += sign * total;
    });
  }

  private bestCluster(current: number): number {
    const { size, gains } = this;
    const [left, right] = this.sides;
    for (let cluster = 0; cluster < size; cluster++) {
      // Pairs within the cluster grow from both sides at once; the rows below count each side alone.
      const within = left.pairs[cluster * size + cluster];
      const [before, after] = [left.neighbours[cluster], right.neighbours[cluster]];
      gains[cluster] =
        growth(within, before + after + this.repeats) -
        growth(within, before) -
        growth(within, after) -
        growth(left.totals[cluster], left.total) -
        growth(right.totals[cluster], right.total);
    }
    for (const { pairs, neighbours } of this.sides) {
      for (let other = 0; other < size; other++) {
        const count = neighbours[other];
        if (count === 0) continue;
        for (let cluster = 0, at = other * size; cluster < size; cluster++)
          gains[cluster] += growth(pairs[at++], count);
      }
    }
    let best = current;
    for (let cluster = 0; cluster < size; cluster++) if (gains[cluster] > gains[best] + 1e-6) best = cluster;
    return best;
  }
}

async function cluster(
  text: IndexedText,
  size: number,
  epochs: number,
  onProgress?: (done: number) => void,
): Promise<Int32Array> {
  const exchange = new Exchange(text, size);
  const pacer = new Pacer();
  for (let epoch = 0, moves = 1; epoch < epochs && moves > 0; epoch++) {
    moves = 0;
    for (const neighbourhood of neighbourhoods(text)) {
      moves += Number(exchange.move(neighbourhood));
      if (!pacer.isDue()) continue;
      onProgress?.((epoch + neighbourhood.word / text.words.length) / epochs);
      await pacer.pause();
    }
  }
  return exchange.clusterOf;
}

/** Reads plain text from `inputs`, and writes its words' clusters to `output`. */
export async function buildClusters(
  inputs: Paths,
  output: string,
  options: ClusterOptions = {},
): Promise<void> {
  const { clusters, epochs, minCount, maxVocabulary } = resolveOptions(CLUSTER_OPTIONS, options);
  await checkWritable(output);
  await withIndexedText(inputs, { ...options, minCount, maxVocabulary }, async (text) => {
    const clusterOf = await cluster(text, clusters, epochs, options.onProgress);
    const order = [...clusterOf.keys()].sort((a, b) => clusterOf[a] - clusterOf[b]);
    const rows = order.map((word) => `${clusterOf[word]}\t${text.words[word]}\t${text.counts[word]}\n`);
    await writeOutput(output, [CLUSTERS_HEADER, rows.join("")]);
  });
}
