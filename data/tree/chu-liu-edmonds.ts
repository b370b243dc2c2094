/**
 * The best tree with exactly one root, crossing arcs allowed: Chu and Liu (1965) and Edmonds (1967), in Tarjan's
 * O(n²) form for dense graphs. An arc from the root is taken only when no other enters a group of words, which is
 * what leaves a single one (Gabow and Tarjan 1984).
 */
import type { ArcScores } from "./arc-scores.js";
import { findCycles } from "./cycles.js";
import { type Heads, NO_HEAD } from "./heads.js";

const [UNSEEN, ON_PATH, ROOTED, MERGED] = [0, 1, 2, 3];

/** Words are groups 1 to n, and each cycle of groups becomes a new group, which takes over one member's row and column. */
class Contraction {
  private readonly size: number;
  /** The gain of the best arc between two rows' groups. `arcs` has that arc's index in the original scores. */
  private readonly gains: Float64Array;
  private readonly arcs: Int32Array;
  private readonly states: Uint8Array;
  private readonly groupInRow: Int32Array;
  private readonly chosenGains: Float64Array;
  /** Each group's parent group. `chosenArcs` has each group's incoming arc. */
  private readonly parents: number[];
  private readonly chosenArcs: number[];

  constructor({ size, values }: ArcScores) {
    this.size = size;
    this.gains = values.slice(0, size * size);
    this.arcs = new Int32Array(size * size);
    for (let arc = 0; arc < size * size; arc++) this.arcs[arc] = arc;
    this.states = new Uint8Array(size);
    this.states[0] = ROOTED;
    this.groupInRow = this.arcs.slice(0, size);
    this.chosenGains = new Float64Array(size);
    this.parents = new Array<number>(size).fill(NO_HEAD);
    this.chosenArcs = new Array<number>(size).fill(0);
  }

  /** Follows the best arcs backward from a word until they reach the root, merging each cycle on the way. */
  connect(word: number): void {
    const { states } = this;
    if (states[word] !== UNSEEN) return;
    const path = [word];
    for (let row = word; states[row] !== ROOTED; ) {
      states[row] = ON_PATH;
      row = this.chooseArc(row);
      if (states[row] === ON_PATH) this.merge(path.splice(path.lastIndexOf(row)));
      path.push(row);
    }
    for (const row of path) states[row] = ROOTED;
  }

  /** Returns the row that the chosen arc comes from. */
  private chooseArc(row: number): number {
    const { size, gains, states } = this;
    let best = 0;
    let bestGain = -Infinity;
    for (let from = 1; from < size; from++) {
      if (gains[row * size + from] > bestGain && from !== row && states[from] !== MERGED) {
        best = from;
        bestGain = gains[row * size + from];
      }
    }
    this.chosenGains[row] = gains[row * size + best];
    if (this.chosenGains[row] === -Infinity) throw new RangeError("the allowed arcs make no tree");
    this.chosenArcs[this.groupInRow[row]] = this.arcs[row * size + best];
    return best;
  }

  private merge(cycle: readonly number[]): void {
    const { size, gains } = this;
    const group = this.parents.push(NO_HEAD) - 1;
    const kept = cycle[0];
    for (const row of cycle) {
      this.parents[this.groupInRow[row]] = group;
      // An arc into the cycle is worth what it gains over the one that it would replace.
      for (let from = 0; from < size; from++) gains[row * size + from] -= this.chosenGains[row];
      if (row === kept) continue;
      this.states[row] = MERGED;
      for (let other = 0; other < size; other++) {
        this.keepBetter(kept * size + other, row * size + other);
        this.keepBetter(other * size + kept, other * size + row);
      }
    }
    this.groupInRow[kept] = group;
  }

  private keepBetter(place: number, rival: number): void {
    if (this.gains[rival] <= this.gains[place]) return;
    this.gains[place] = this.gains[rival];
    this.arcs[place] = this.arcs[rival];
  }

  /**
   * Expands the groups from the outermost inward. The arc that enters a group overrides the choices of the groups
   * within it.
   */
  expand(): Heads {
    const { size, parents, chosenArcs } = this;
    const heads = new Int32Array(size).fill(NO_HEAD);
    const isEntered = new Uint8Array(parents.length);
    for (let group = parents.length - 1; group > 0; group--) {
      if (isEntered[group]) continue;
      const word = Math.floor(chosenArcs[group] / size);
      heads[word] = chosenArcs[group] % size;
      for (let inner = word; inner !== group; inner = parents[inner]) isEntered[inner] = 1;
    }
    return heads;
  }
}

function bestHeads({ size, values }: ArcScores): Heads {
  const heads = new Int32Array(size).fill(NO_HEAD);
  for (let word = 1; word < size; word++) {
    for (let head = 0, best = -Infinity; head < size; head++) {
      if (head === word || values[word * size + head] <= best) continue;
      best = values[word * size + head];
      heads[word] = head;
    }
  }
  return heads;
}

/** Returns the best tree. It has several roots only if the allowed arcs leave no other way. */
export function chuLiuEdmonds(scores: ArcScores): Heads {
  const heads = bestHeads(scores);
  const isTree = heads.indexOf(NO_HEAD, 1) < 0 && findCycles(heads).length === 0;
  if (isTree && heads.indexOf(0) === heads.lastIndexOf(0)) return heads;
  const contraction = new Contraction(scores);
  for (let word = 1; word < scores.size; word++) contraction.connect(word);
  return contraction.expand();
}
