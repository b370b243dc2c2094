/** The weights of a linear model in training: updated online, averaged over time, and stored as bytes. */
import { createScorer, type Scorer } from "../kernels/weight-sums.js";
import { createTable, type WeightTable, weightsOf } from "../kernels/weight-table.js";

/** Learners update until the right choice wins by this much, which makes it the unit of all scores. */
export const DEFAULT_MARGIN = 1;

export class Perceptron implements Scorer {
  /** The step of an update. The learner stops updating once the right choice leads by `margin`. */
  readonly rate: number;
  readonly margin: number;
  readonly size: number;
  readonly width: number;
  readonly features: Int32Array;
  readonly weights: Float32Array;
  /** The sum of each update times its time step, from which the average follows (Daumé 2006). */
  readonly timedUpdates: Float32Array;
  /** The time step, which counts the examples. */
  time = 1;
  private readonly table: WeightTable;
  private readonly scorer: Scorer;
  private dropBelow = 0;
  private dropSalt = 0;
  /** How many features remained after dropout, in the last call to `score` or `select`. */
  private active = 0;

  constructor(size: number, width: number, maxFeatures: number, rate = 1, margin = DEFAULT_MARGIN) {
    this.rate = rate;
    this.margin = margin;
    this.size = size;
    this.width = width;
    this.table = createTable("float32", size, width);
    this.scorer = createScorer(this.table, maxFeatures);
    this.features = this.scorer.features;
    this.weights = weightsOf(this.table) as Float32Array;
    this.timedUpdates = new Float32Array(this.weights.length);
  }

  /** Starts from a trained table that is no larger and no wider. Tiling that table keeps every feature's weights. */
  startFrom(trained: WeightTable): void {
    const source = weightsOf(trained);
    const { size } = this.table;
    for (let i = 0; i < size; i++) this.weights[i] = source[i & (trained.size - 1)] * trained.scale;
    for (let i = trained.size; i < source.length; i++)
      this.weights[size - trained.size + i] = source[i] * trained.scale;
  }

  /**
   * Moves on to the next example, with feature dropout. The salt picks the dropped features by their hash, so the same
   * ones are dropped in scoring and in updating.
   */
  beginExample(dropout: number, salt: number): void {
    this.time++;
    this.dropBelow = Math.round(dropout * 256);
    this.dropSalt = salt;
  }

  /** Selects the first `count` features for updating, except the dropped ones. */
  select(count: number): void {
    const { features, dropBelow, dropSalt } = this;
    let kept = dropBelow === 0 ? count : 0;
    for (let i = kept; i < count; i++) {
      const feature = features[i];
      features[kept] = feature;
      // Without a branch, which would be mispredicted at random.
      kept += (dropBelow - 1 - (Math.imul(feature ^ dropSalt, 0x9e3779b1) >>> 24)) >>> 31;
    }
    this.active = kept;
  }

  score(count: number): Float32Array {
    this.select(count);
    return this.scorer.score(this.active);
  }

  /** Adds `step` to the weight that each selected feature has for one class. */
  update(lane: number, step: number): void {
    const mask = this.table.size - 1;
    for (let i = 0; i < this.active; i++) this.updateAt((this.features[i] & mask) + lane, step);
  }

  /**
   * Updates toward one class and away from another, unless the right one leads by the margin in `scores`. Returns that
   * lead.
   */
  separate(scores: Float32Array, right: number, wrong: number): number {
    if (scores[right] < scores[wrong] + this.margin) {
      this.update(right, this.rate);
      this.update(wrong, -this.rate);
    }
    return scores[right] - scores[wrong];
  }

  /** Appends the places of the weights that `update` would change. */
  listPlaces(lane: number, places: number[]): void {
    const mask = this.table.size - 1;
    for (let i = 0; i < this.active; i++) places.push((this.features[i] & mask) + lane);
  }

  updateAt(place: number, step: number): void {
    this.weights[place] += step;
    this.timedUpdates[place] += step * this.time;
  }

  /** Writes the averaged weights into a table of bytes. The many that round to zero are thereby pruned. */
  quantizeInto(target: WeightTable): void {
    const { weights, timedUpdates } = this;
    const bytes = weightsOf(target);
    const perTime = 1 / this.time;
    let largest = 0;
    for (let i = 0; i < weights.length; i++)
      largest = Math.max(largest, Math.abs(weights[i] - timedUpdates[i] * perTime));
    target.scale = Math.fround(largest / 127 || 1);
    const perUnit = 1 / target.scale;
    for (let i = 0; i < weights.length; i++) {
      bytes[i] = Math.floor((weights[i] - timedUpdates[i] * perTime) * perUnit + 0.5);
    }
  }
}
