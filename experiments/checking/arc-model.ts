/** A log-linear model of one word's head and label together, given the rest of its tree. */
import { BLANK, type Sentence } from "../../data/conll/sentence.js";
import type { Random } from "../../data/random/random.js";
import { logSoftmax } from "../../models/neural/softmax.js";
import { type TreeContext, tagOf } from "./arc-features.js";

const WEIGHTS = 2 ** 21;
const MOST_FEATURES = 160;
const LEARNING_RATE = 0.15;
/** AdaGrad's sum of squares starts here, so that a feature's first update is not a full step. */
const FIRST_SQUARE = 0.3;
/** The share of the features that each update leaves out, so that rare words do not explain the treebank's own mistakes. */
const DROPOUT = 0.3;
/** A choice whose gradient is smaller than this is not updated. */
const LEAST_GRADIENT = 0.01;

/** The labels of a treebank as numbers, with those that each tag has. */
export class LabelInventory {
  readonly names: string[] = [];
  private readonly ids = new Map<string, number>();
  private readonly ofTag = new Map<string, { labels: number[]; counts: number[] }>();

  constructor(sentences: readonly Sentence[]) {
    for (const word of sentences.flatMap(({ words }) => words)) {
      if (word.deprel === BLANK) continue;
      if (!this.ids.has(word.deprel)) this.ids.set(word.deprel, this.names.push(word.deprel) - 1);
      const [id, own] = [this.idOf(word.deprel), this.of(tagOf(word))];
      if (!own.labels.includes(id)) own.counts[own.labels.push(id) - 1] = 0;
      own.counts[own.labels.indexOf(id)]++;
      this.ofTag.set(tagOf(word), own);
    }
  }

  idOf(label: string): number {
    return this.ids.get(label) ?? -1;
  }

  of(tag: string): { labels: number[]; counts: number[] } {
    return this.ofTag.get(tag) ?? { labels: [], counts: [] };
  }
}

/** The probability of each pair of a head and a label is at `head's index * labels.length + label's index`. */
export interface ArcDistribution {
  heads: number[];
  labels: number[];
  probabilities: Float64Array;
  /** The index of the annotated pair. */
  annotated: number;
}

export function hasArc({ sentence }: TreeContext, word: number): boolean {
  const { head, deprel } = sentence.words[word - 1];
  return head !== null && deprel !== BLANK;
}

export class ArcModel {
  private readonly inventory: LabelInventory;
  /** A feature has one weight for all labels, followed by one for each. */
  private readonly weights: Float32Array;
  private readonly squares: Float32Array;
  /** The places of the weights of each candidate head, from the last call of `score`. */
  private readonly places: Int32Array[] = [];
  private readonly counts: number[] = [];

  constructor(inventory: LabelInventory) {
    this.inventory = inventory;
    this.weights = new Float32Array(WEIGHTS + inventory.names.length + 1);
    this.squares = new Float32Array(this.weights.length);
  }

  /** Learns by AdaGrad. */
  learn(trees: readonly TreeContext[], epochs: number, random: Random): void {
    const arcs = trees.flatMap((tree) =>
      tree.sentence.words.filter(({ id }) => hasArc(tree, id)).map(({ id }) => ({ tree, id })),
    );
    for (let epoch = 0; epoch < epochs; epoch++) {
      for (const index of random.permutation(arcs.length)) {
        const { labels, probabilities, annotated } = this.score(
          arcs[index].tree,
          arcs[index].id,
          random.bits(),
        );
        probabilities[annotated] -= 1;
        for (let head = 0; head * labels.length < probabilities.length; head++) {
          let total = 0;
          for (let label = 0; label < labels.length; label++) {
            total += probabilities[head * labels.length + label];
            this.update(head, 1 + labels[label], probabilities[head * labels.length + label]);
          }
          this.update(head, 0, total);
        }
      }
    }
  }

  /** The word must have a head and a label. With a `seed`, some features are left out at random. */
  score(tree: TreeContext, word: number, seed?: number): ArcDistribution {
    const { weights, places, counts, inventory } = this;
    const cells = tree.sentence.words[word - 1];
    const [heads, { labels }] = [tree.headsFor(word), inventory.of(tagOf(cells))];
    const scores = new Float64Array(heads.length * labels.length);
    const scale = seed === undefined ? 1 - DROPOUT : 1;
    for (let head = 0; head < heads.length; head++) {
      places[head] ??= new Int32Array(MOST_FEATURES);
      const [own, row] = [places[head], head * labels.length];
      let [kept, shared] = [0, 0];
      for (let i = 0, count = tree.describe(word, head, own); i < count; i++) {
        if (seed !== undefined && Math.imul(own[i] ^ seed, 0x9e3779b1) >>> 0 < DROPOUT * 2 ** 32) continue;
        const place = own[i] & (WEIGHTS - 1);
        own[kept++] = place;
        shared += weights[place];
        for (let label = 0; label < labels.length; label++)
          scores[row + label] += weights[place + 1 + labels[label]];
      }
      counts[head] = kept;
      for (let label = 0; label < labels.length; label++)
        scores[row + label] = scale * (scores[row + label] + shared);
    }
    return {
      heads,
      labels,
      probabilities: softmax(scores),
      annotated: labels.indexOf(inventory.idOf(cells.deprel)),
    };
  }

  private update(head: number, offset: number, gradient: number): void {
    if (Math.abs(gradient) < LEAST_GRADIENT) return;
    const { weights, squares } = this;
    const places = this.places[head];
    for (let i = 0; i < this.counts[head]; i++) {
      const place = places[i] + offset;
      squares[place] += gradient * gradient;
      weights[place] -= (LEARNING_RATE * gradient) / Math.sqrt(squares[place] + FIRST_SQUARE);
    }
  }
}

function softmax(scores: Float64Array): Float64Array {
  logSoftmax(scores);
  for (let i = 0; i < scores.length; i++) scores[i] = Math.exp(scores[i]);
  return scores;
}
