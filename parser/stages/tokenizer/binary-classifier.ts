/** A linear classifier of two classes, over features that are made of up to four numbers each. */
import { scramble } from "../../../data/random/random.js";
import type { Scorer } from "../../../models/kernels/weight-sums.js";
import { DEFAULT_MARGIN, type Perceptron } from "../../../models/linear/perceptron.js";
import type { WeightSource } from "../../../models/linear/tables.js";

const { imul } = Math;
const MOST_FEATURES = 96;
/**
 * The weight of the prior. It is above the margin, so that the weights stay unchanged where a treebank agrees with the
 * prior.
 */
const PRIOR_WEIGHT = 1.1 * DEFAULT_MARGIN;

export class BinaryClassifier<Weights extends Scorer = Scorer> {
  readonly weights: Weights;
  private readonly features: Int32Array;
  private count = 0;
  private label = 0;
  private prior = 0;

  constructor(section: string, source: WeightSource<Weights>) {
    this.weights = source(section, 1, MOST_FEATURES);
    this.features = this.weights.features;
  }

  /**
   * Starts a decision. `prior` is what most writing does, from -1 for no to 1 for yes. Each `label` has weights of its
   * own.
   */
  begin(prior: number, label = 0): void {
    this.count = 0;
    this.prior = prior * PRIOR_WEIGHT;
    this.label = label;
  }

  /** Adds a feature. It is identified by its position in the order of the calls. */
  add(a = 0, b = 0, c = 0, d = 0): void {
    const values = imul(a, 0x9e3779b1) + imul(b, 0x85ebca6b) + imul(c, 0xc2b2ae35) + imul(d, 0x27d4eb2f);
    this.features[this.count] = scramble((values + imul(++this.count, 0x165667b1) + this.label) | 0);
  }

  /** Returns the score, which is positive for yes. */
  score(): number {
    return this.prior + this.weights.score(this.count)[0];
  }

  /** After `score`, moves the weights toward yes or no. */
  update(this: BinaryClassifier<Perceptron>, toward: boolean): void {
    this.weights.update(0, (toward ? 1 : -1) * this.weights.rate);
  }

  learn(this: BinaryClassifier<Perceptron>, score: number, answer: boolean): void {
    if ((answer ? score : -score) < this.weights.margin) this.update(answer);
  }
}

/** Lets training see each score with its position, while the classifier still holds the features. */
export type ScoreCallback = (place: number, score: number) => void;

const BINS = Uint8Array.from({ length: 101 }, (_, count) => (count < 4 ? count : 2 * Math.log2(count)));

/** Returns a count's bin: 0, 1, 2, 3, and then two bins for each doubling, up to 100. */
export function binOf(count: number): number {
  return BINS[Math.min(count, BINS.length - 1)];
}
