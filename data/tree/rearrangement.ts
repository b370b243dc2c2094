/**
 * The non-projective approximation of McDonald and Pereira (2006): give one word at a time the head that raises the
 * tree's second-order score most. The root word stays.
 */
import { type Heads, NO_HEAD } from "./heads.js";
import type { PartGraph } from "./part-graph.js";
import { dominates } from "./traversal.js";

export class Rearrangement {
  readonly heads: Heads;
  private readonly graph: PartGraph;
  /** The tree's arc into each word. */
  private readonly chosen: number[];

  /** The graph must have every arc of the tree. */
  constructor(graph: PartGraph, heads: Heads) {
    this.graph = graph;
    this.heads = heads.slice();
    this.chosen = graph.into.map(
      (arcs, word) => arcs.find((arc) => graph.heads[arc] === heads[word]) ?? NO_HEAD,
    );
  }

  /** Makes the best change for as long as it gains more than `threshold`, which must not be negative. */
  climb(threshold: number): Heads {
    const { graph, heads } = this;
    for (;;) {
      let best = NO_HEAD;
      // Add a little, so that rounding cannot let two changes undo each other forever.
      let bestGain = threshold + 1e-9;
      for (let word = 1; word < graph.size; word++) {
        const { arc, gain } = this.bestChange(word);
        if (gain <= bestGain) continue;
        best = arc;
        bestGain = gain;
      }
      if (best === NO_HEAD) return heads;
      heads[graph.dependents[best]] = graph.heads[best];
      this.chosen[graph.dependents[best]] = best;
    }
  }

  /** The best other arc into a word that keeps the tree valid. If there is none, the gain is -Infinity. */
  bestChange(word: number): { arc: number; gain: number } {
    const { chosen } = this;
    let best = NO_HEAD;
    let bestWorth = -Infinity;
    for (const arc of this.graph.into[word]) {
      if (!this.isPossible(word, arc)) continue;
      const worth = this.worth(arc);
      if (worth <= bestWorth) continue;
      best = arc;
      bestWorth = worth;
    }
    return { arc: best, gain: best === NO_HEAD ? bestWorth : bestWorth - this.worth(chosen[word]) };
  }

  /** Returns each other head that keeps the tree valid, with what the tree's score would gain by it. */
  changes(word: number): { head: number; gain: number }[] {
    const own = this.worth(this.chosen[word]);
    return this.graph.into[word]
      .filter((arc) => this.isPossible(word, arc))
      .map((arc) => ({ head: this.graph.heads[arc], gain: this.worth(arc) - own }));
  }

  private isPossible(word: number, arc: number): boolean {
    const { heads } = this;
    const head = this.graph.heads[arc];
    return heads[word] !== 0 && arc !== this.chosen[word] && head !== 0 && !dominates(heads, word, head);
  }

  /** What an arc adds to the score of the rest of the tree. */
  private worth(arc: number): number {
    const { graph, chosen } = this;
    const head = graph.heads[arc];
    const word = graph.dependents[arc];
    const step = head < word ? 1 : -1;
    const inner = this.neighbour(arc, -step, step);
    const outer = this.neighbour(arc, step, step);
    let worth =
      graph.arcScore(arc) + graph.grandchildScore(chosen[head], arc) + graph.siblingScore(inner, arc);
    if (outer !== arc)
      worth += graph.siblingScore(arc, outer) - graph.siblingScore(inner === arc ? outer : inner, outer);
    for (let below = graph.firstFrom[word]; below < graph.firstFrom[word + 1]; below++) {
      if (chosen[graph.dependents[below]] === below) worth += graph.grandchildScore(arc, below);
    }
    return worth;
  }

  /** The tree's nearest arc from the same head to the same side, or else `arc` itself. */
  private neighbour(arc: number, direction: number, side: number): number {
    const { graph } = this;
    for (let other = arc + direction; graph.leaves(other, graph.heads[arc], side); other += direction) {
      if (this.chosen[graph.dependents[other]] === other) return other;
    }
    return arc;
  }
}
