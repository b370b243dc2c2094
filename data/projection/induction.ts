/** Learns which types of arc to trust, and reweights a multi-digraph (Wróblewska 2014, section 5.2.3). */

import { option, type ResolvedOptions } from "../options/option.js";
import { Pacer } from "../scheduling/pacer.js";
import { ARC_FEATURES, type ArcTyper } from "./arc-types.js";
import { CountTable } from "./count-table.js";
import { DiskNumberLists } from "./disk-lists.js";
import { initialWeight, type ProjectedArc } from "./multigraph.js";

/** The defaults of `exponent` and `arcFeatures` were chosen on the first 500 pairs of PUD and on LinES dev. */
export const INDUCTION_OPTIONS = {
  k: option.integer("how many of each sentence's best trees are used to learn arc weights", {
    max: 1000,
    default: 10,
  }),
  iterations: option.integer("iterations of learning arc weights", { max: 1000, default: 5 }),
  exponent: option.number(
    "the exponent of an arc type's probability in the arc's new weight; 1 in Wróblewska (2014)",
    {
      max: 2,
      default: 0.35,
    },
  ),
  unseenFactor: option.number(
    "the count of an unseen arc type, as a fraction of the rarest type's count; α in Wróblewska (2014)",
    { max: 1, default: 0.5 },
  ),
  arcFeatures: option.list(
    option.choice(ARC_FEATURES, "the features that define an arc type, besides its label", {
      placeholder: "list",
    }),
    { default: ["upos", "position"] },
  ),
};

export class Induction {
  /** A record for each word: the type and the initial weight of each arc that it has in the k best trees. */
  private readonly candidates = new DiskNumberLists();
  private factors = new CountTable();
  private unseen = 1;

  add(trees: readonly ProjectedArc[][], typeOf: ArcTyper): void {
    for (let word = 1; word <= trees[0].length; word++) {
      const record: number[] = [];
      for (const arc of new Set(trees.map((tree) => tree[word - 1]))) {
        if (initialWeight(arc) > 0) record.push(typeOf(arc, word), initialWeight(arc));
      }
      if (record.length > 0) this.candidates.add(record);
    }
  }

  /** Runs algorithm 5.3. Counts stand in for probabilities, as a common factor changes no choice. */
  async estimate({
    iterations,
    exponent,
    unseenFactor,
  }: ResolvedOptions<typeof INDUCTION_OPTIONS>): Promise<void> {
    const pacer = new Pacer();
    let counts = new CountTable();
    for (let iteration = 0; iteration < iterations; iteration++) {
      const earlier = counts;
      const scoreAt = (record: Int32Array, i: number): number =>
        record[i + 1] * (iteration === 0 ? 1 : earlier.get(record[i]));
      counts = new CountTable();
      for (const record of this.candidates) {
        let total = 0;
        for (let i = 0; i < record.length; i += 2) total += scoreAt(record, i);
        for (let i = 0; i < record.length && total > 0; i += 2)
          counts.add(record[i], scoreAt(record, i) / total);
      }
      if (pacer.isDue()) await pacer.pause();
    }
    this.unseen = (unseenFactor * Math.min(1, counts.least())) ** exponent;
    counts.raise(exponent);
    this.factors = counts;
  }

  /** Reweights the arcs. With an exponent of 1, this is equations 5.8 and 5.9. */
  reweigh(incoming: readonly ProjectedArc[][], typeOf: ArcTyper): void {
    incoming.forEach((arcs, i) => {
      for (const arc of arcs)
        arc.weight = Math.sqrt(arc.weight) * (this.factors.get(typeOf(arc, i + 1)) || this.unseen);
    });
  }

  close(): void {
    this.candidates.close();
  }
}
