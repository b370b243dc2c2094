/** The aligner's working data for one sentence pair. The same object is reused for all pairs. */
import { floats, integers } from "./scratch.js";
import { similarity, WORD_WIDTH } from "./word-keys.js";

/**
 * A cell pairs a source word with a target word. Each matrix has a row for each source word, and may be longer than
 * needed.
 */
export class PairMatrices {
  rows = 0;
  columns = 0;
  /** The keys and sketches of the source's words, and then of the target's. */
  words: Int32Array = new Int32Array();
  /** Each cell's grade of spelling similarity. */
  grades: Int32Array = new Int32Array();
  /** Each cell's contribution to the counts. */
  shares: Float64Array = new Float64Array();
  /** Lexical ratios, and then the probabilities of links. In `reverse` a row is a target word. */
  forward: Float64Array = new Float64Array();
  reverse: Float64Array = new Float64Array();
  private readonly space = { grades: integers(), shares: floats(), forward: floats(), reverse: floats() };

  /** Starts on a new pair, with all shares at zero. */
  read(words: Int32Array, rows: number): this {
    const columns = words.length / WORD_WIDTH - rows;
    const { space } = this;
    this.words = words;
    this.rows = rows;
    this.columns = columns;
    const grades = space.grades.take(rows * columns);
    this.grades = grades;
    this.shares = space.shares.take(rows * columns).fill(0, 0, rows * columns);
    this.forward = space.forward.take(rows * columns);
    this.reverse = space.reverse.take(rows * columns);
    for (let i = 0, cell = 0; i < rows; i++) {
      for (let j = rows; j < rows + columns; j++)
        grades[cell++] = similarity(words, i * WORD_WIDTH, j * WORD_WIDTH);
    }
    return this;
  }
}
