/** Joins an encoder's similarities with the lexical model's ratios. */
import type { PairMatrices } from "./pair-matrices.js";

/** The exponent of the encoder's ratio. It outweighs the lexical model, which learns little from a few thousand pairs. */
const ENCODER_POWER = 2;
/** The exponent of the lexical model's ratio. */
const LEXICAL_POWER = 0.6;
/** Added to the encoder's ratio, so that it rules no link out. */
const LEAST_RATIO = 0.01;

/** Overwrites the pair's ratios with the combined ones. `similarities` has a row for each source word, as `forward` has. */
export function joinSimilarities(
  { rows, columns, forward, reverse }: PairMatrices,
  similarities: Float32Array,
): void {
  for (let row = 0, cell = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, cell++) {
      const ratio = (LEAST_RATIO + similarities[cell] * Math.sqrt(rows * columns)) ** ENCODER_POWER;
      forward[cell] = forward[cell] ** LEXICAL_POWER * ratio;
      reverse[column * rows + row] = reverse[column * rows + row] ** LEXICAL_POWER * ratio;
    }
  }
}
