/** One structured update: toward the parts that only the gold tree has, and away from those only the prediction has. */
import type { Perceptron } from "../../../models/linear/perceptron.js";
import type { UpdateRule } from "./options.js";
import type { PartClassifier } from "./part-classifier.js";

/** The change in the feature count of each weight of one perceptron. */
interface Changes {
  /** The places of the weights, some of them more than once. */
  places: number[];
  /** The changes by place. They are all 0 between updates. */
  counts: Int32Array;
}

export class TreeUpdate {
  private readonly changes = new Map<Perceptron, Changes>();

  /** Adds the part whose `count` features the classifier has just extracted. */
  add({ weights, lanes }: PartClassifier<Perceptron>, count: number, sign: 1 | -1): void {
    const changes = this.changes.get(weights) ?? {
      places: [],
      counts: new Int32Array(weights.weights.length),
    };
    this.changes.set(weights, changes);
    const { places, counts } = changes;
    const first = places.length;
    weights.select(count);
    for (let i = 0; i < lanes.length; i++) weights.listPlaces(lanes[i], places);
    for (let i = first; i < places.length; i++) counts[places[i]] += sign;
  }

  /**
   * Applies the update, and begins the next. The passive-aggressive rule (Crammer et al. 2006) takes the step that makes
   * gold win by the margin.
   */
  apply(rule: UpdateRule, rate: number, margin: number): void {
    const netChanges = Array.from(this.changes, ([perceptron, own]) => ({
      perceptron,
      ...takeNetChanges(own),
    }));
    let lead = 0;
    let squaredNorm = 0;
    for (const { perceptron, places, amounts } of netChanges) {
      for (let i = 0; i < places.length; i++) {
        lead += amounts[i] * perceptron.weights[places[i]];
        squaredNorm += amounts[i] * amounts[i];
      }
    }
    const shortfall = margin - lead;
    if (shortfall <= 0 || squaredNorm === 0) return;
    const step = rule === "perceptron" ? rate : shortfall / squaredNorm;
    for (const { perceptron, places, amounts } of netChanges)
      for (let i = 0; i < places.length; i++) perceptron.updateAt(places[i], step * amounts[i]);
  }
}

/** Lists each place whose count has changed once, and clears the changes. */
function takeNetChanges({ places: all, counts }: Changes): { places: number[]; amounts: number[] } {
  const [places, amounts]: number[][] = [[], []];
  for (const place of all) {
    if (counts[place] === 0) continue;
    places.push(place);
    amounts.push(counts[place]);
    counts[place] = 0;
  }
  all.length = 0;
  return { places, amounts };
}
