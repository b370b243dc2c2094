/** Numbers the arcs that a pruner allows, and caches the scores of their second-order parts. */
import type { ArcScores } from "./arc-scores.js";
import { type Heads, NO_HEAD } from "./heads.js";

/** A tree scores the sum of its arcs, and of one part of each kind for every word. */
export interface PartScores {
  arcs: ArcScores;
  /** `sibling` is the next dependent on the way from `dependent` to `head`, or NO_HEAD if there is none. */
  sibling(head: number, dependent: number, sibling: number): number;
  /** Never called where `head` is the root. */
  grandchild(head: number, dependent: number, grandparent: number): number;
}

/** The word's nearest sibling on the way to its head, or NO_HEAD. */
export function innerSibling(heads: Heads, word: number): number {
  const head = heads[word];
  const step = head < word ? -1 : 1;
  for (let other = word + step; other !== head; other += step) if (heads[other] === head) return other;
  return NO_HEAD;
}

export class PartGraph {
  readonly size: number;
  /** The head of each arc. Arcs are numbered by head, then by dependent. */
  readonly heads: number[] = [];
  readonly dependents: number[] = [];
  /** The arcs from a node are `firstFrom[node]` up to `firstFrom[node + 1]`. */
  readonly firstFrom: number[] = [0];
  /** The arcs into each node. */
  readonly into: number[][];
  /** The number of chains. A chain is an arc together with an arc into its head. */
  readonly chains: number;
  private readonly scores: PartScores;
  private readonly rankInto: number[] = [];
  private readonly firstChain: number[] = [];
  private readonly firstPair: number[] = [];
  /** The cached scores, NaN until they are computed. The chains come first, then the pairs of siblings. */
  private readonly known: Float64Array;

  constructor(scores: PartScores) {
    const { size, values } = scores.arcs;
    const { heads, dependents, firstFrom } = this;
    this.size = size;
    this.scores = scores;
    this.into = Array.from({ length: size }, () => []);
    for (let head = 0; head < size; head++) {
      for (let word = 1; word < size; word++) {
        if (word === head || values[word * size + head] === -Infinity) continue;
        this.rankInto.push(this.into[word].push(heads.length) - 1);
        heads.push(head);
        dependents.push(word);
      }
      firstFrom.push(heads.length);
    }
    let parts = 0;
    for (const head of heads) {
      this.firstChain.push(parts);
      parts += this.into[head].length;
    }
    this.chains = parts;
    for (const head of heads) {
      this.firstPair.push(parts - firstFrom[head]);
      parts += firstFrom[head + 1] - firstFrom[head];
    }
    this.known = new Float64Array(parts).fill(Number.NaN);
  }

  /** The index of the chain of an arc and the arc `above` it, which enters its head. */
  chain(above: number, arc: number): number {
    return this.firstChain[arc] + this.rankInto[above];
  }

  arcScore(arc: number): number {
    return this.scores.arcs.values[this.dependents[arc] * this.size + this.heads[arc]];
  }

  grandchildScore(above: number, arc: number): number {
    const { known, heads } = this;
    const part = this.chain(above, arc);
    if (Number.isNaN(known[part]))
      known[part] = this.scores.grandchild(heads[arc], this.dependents[arc], heads[above]);
    return known[part];
  }

  /** `inner` is the arc to the sibling, or `arc` itself if there is none. */
  siblingScore(inner: number, arc: number): number {
    const { known, dependents } = this;
    const part = this.firstPair[arc] + inner;
    if (Number.isNaN(known[part])) {
      known[part] = this.scores.sibling(
        this.heads[arc],
        dependents[arc],
        inner === arc ? NO_HEAD : dependents[inner],
      );
    }
    return known[part];
  }

  /** Whether `arc` leaves `head` in the direction of `step`. It may be one past either end of the arcs' range. */
  leaves(arc: number, head: number, step: number): boolean {
    const isFromHead = arc >= this.firstFrom[head] && arc < this.firstFrom[head + 1];
    return isFromHead && (this.dependents[arc] - head) * step > 0;
  }
}
