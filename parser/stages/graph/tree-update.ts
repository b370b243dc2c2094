/** One structured update: toward the parts that only the gold tree has, and away from those only the prediction has. */
import type { Perceptron } from "../../../models/linear/perceptron.js";
import type { UpdateRule } from "./options.js";
import type { PartClassifier } from "./part-classifier.js";

export class TreeUpdate {
  /** For each perceptron, the change in each weight's feature count. */
  private readonly changes = new Map<Perceptron, Map<number, number>>();

  /** Adds the part whose `count` features the classifier has just extracted. */
  add({ weights, lanes }: PartClassifier<Perceptron>, count: number, sign: 1 | -1): void {
    const changes = this.changes.get(weights) ?? new Map<number, number>();
    this.changes.set(weights, changes);
    const places: number[] = [];
    weights.select(count);
    for (const lane of lanes) weights.listPlaces(lane, places);
    for (const place of places) changes.set(place, (changes.get(place) ?? 0) + sign);
  }

  /**
   * Applies the update. The passive-aggressive rule (Crammer et al. 2006) takes the step that makes gold win by the
   * margin.
   */
  apply(rule: UpdateRule, rate: number, margin: number): void {
    let lead = 0;
    let squaredNorm = 0;
    for (const [{ weights }, changes] of this.changes) {
      for (const [place, change] of changes) {
        lead += change * weights[place];
        squaredNorm += change * change;
      }
    }
    const shortfall = margin - lead;
    if (shortfall <= 0 || squaredNorm === 0) return;
    const step = rule === "perceptron" ? rate : shortfall / squaredNorm;
    for (const [perceptron, changes] of this.changes) {
      for (const [place, change] of changes) if (change !== 0) perceptron.updateAt(place, step * change);
    }
  }
}
