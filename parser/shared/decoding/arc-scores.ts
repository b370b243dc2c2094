/** What the parsers that score single arcs share: steering their search, and the margins of their heads. */
import type { ArcScores } from "../../../data/tree/arc-scores.js";
import { type Heads, NO_HEAD } from "../../../data/tree/heads.js";
import { dominates } from "../../../data/tree/traversal.js";
import { type ArcConstraints, CONSTRAINT_BONUS } from "./constraints.js";

/** Returns a copy of the scores in which the known heads gain `bonus`. */
export function favouring({ size, values }: ArcScores, heads: Heads, bonus = CONSTRAINT_BONUS): ArcScores {
  const favoured = values.slice();
  for (let word = 1; word < size; word++)
    if (heads[word] !== NO_HEAD) favoured[word * size + heads[word]] += bonus;
  return { size, values: favoured };
}

/** Returns scores whose best tree obeys the constraints, if the decoder can find such a tree. */
export function constrained(arcs: ArcScores, constraints: ArcConstraints = {}): ArcScores {
  return constraints.heads ? favouring(arcs, constraints.heads) : arcs;
}

/** Returns, for each word, how far its arc outscores the best other arc that would leave a tree. */
export function arcMargins({ size, values }: ArcScores, heads: Heads): Float32Array {
  return Float32Array.from(heads, (own, word) => {
    if (word === 0) return Infinity;
    let rival = -Infinity;
    for (let head = 1; head < size; head++) {
      if (head === own || values[word * size + head] <= rival) continue;
      // Every word descends from the root word, so the root word's rivals are not checked for cycles.
      if (own === 0 || !dominates(heads, word, head)) rival = values[word * size + head];
    }
    return values[word * size + own] - rival;
  });
}
