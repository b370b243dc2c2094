/** Joins an encoder's similarities with the lexical model's ratios. */
import type { PairMatrices } from "./pair-matrices.js";

/** The powers of the two ratios. A few thousand pairs teach less than the encoder knows. */
const [ENCODER_POWER, LEXICAL_POWER] = [2, 0.6];
/** So that the encoder rules no link out. */
const LEAST_RATIO = 0.01;

/** The ratios are overwritten. `similarities` has a row for each source word, as `forward` has. */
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
