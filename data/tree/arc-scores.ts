/** What a first-order decoder takes. A tree scores the sum of its arcs. */
export interface ArcScores {
  /** The number of nodes, the root included. */
  size: number;
  /** The arc from `head` to `dependent` is at `dependent * size + head`. -Infinity forbids it. */
  values: Float64Array;
}

export function forbiddenArcs(size: number): ArcScores {
  return { size, values: new Float64Array(size * size).fill(-Infinity) };
}
