/**
 * Where a word's translation is likely to stand. Both models take the lexical ratios, with a row for each word that can
 * be chosen and a column for each word that chooses, and give the probability of each link in the same shape.
 */

/** The odds that a word has no counterpart. */
export const UNLINKED_ODDS = 0.2;
const DIAGONAL_TENSION = 3;

/** IBM Model 1 (Brown et al. 1993), drawn towards the diagonal as by Dyer et al. (2013). */
export function modelOnePosteriors(ratios: Float64Array, rows: number): Float64Array {
  const columns = ratios.length / rows;
  const posteriors = new Float64Array(ratios.length);
  const step = Math.exp(DIAGONAL_TENSION / rows);
  for (let column = 0; column < columns; column++) {
    let total = 0;
    // The exponential of the signed distance from the diagonal grows by one step a row.
    let growth = Math.exp(DIAGONAL_TENSION * (0.5 / rows - (column + 0.5) / columns));
    for (let row = 0; row < rows; row++, growth *= step) {
      const prior = growth < 1 ? growth : 1 / growth;
      posteriors[row * columns + column] = prior * ratios[row * columns + column];
      total += prior * (UNLINKED_ODDS + ratios[row * columns + column]);
    }
    for (let row = 0; row < rows; row++) posteriors[row * columns + column] /= total;
  }
  return posteriors;
}

/** Longer jumps share one probability, which keeps the work per link constant. */
const WINDOW = 6;
const FAR = 2 * WINDOW + 1;
const JUMP_SMOOTHING = 0.01;

/** The hidden Markov model of Vogel et al. (1996). A word without a link leaves the position as it was. */
export class JumpModel {
  /** By jump plus WINDOW, and last all the longer ones together. */
  private weights = Float64Array.from({ length: FAR + 1 }, (_, i) =>
    i === FAR ? 1 : 1 / (1 + Math.abs(i - WINDOW - 1)) ** 1.5,
  );
  private counts = this.weights.slice();

  /** The probability of a jump between two rows. Before the first word the position is -1. */
  probability(from: number, to: number, rows: number): number {
    const { near, far } = this.scales(rows);
    return Math.abs(to - from) > WINDOW ? far[from + 1] : near[from + 1] * this.weights[to - from + WINDOW];
  }

  /** By position plus one: what normalizes a near jump's weight, and the probability of each far jump. */
  private scales(rows: number): { near: Float64Array; far: Float64Array } {
    const [near, far] = [new Float64Array(rows + 1), new Float64Array(rows + 1)];
    for (let from = -1; from < rows; from++) {
      const [first, last] = [Math.max(0, from - WINDOW), Math.min(rows - 1, from + WINDOW)];
      const distant = rows - (last - first + 1);
      let total = distant > 0 ? this.weights[FAR] : 0;
      for (let to = first; to <= last; to++) total += this.weights[to - from + WINDOW];
      near[from + 1] = 1 / total;
      far[from + 1] = distant > 0 ? this.weights[FAR] / total / distant : 0;
    }
    return { near, far };
  }

  /** By the forward-backward algorithm. Counts the expected jumps on the way. */
  posteriors(ratios: Float64Array, rows: number): Float64Array {
    const { weights, counts } = this;
    const [columns, states] = [ratios.length / rows, rows + 1];
    const { near, far } = this.scales(rows);
    const posteriors = new Float64Array(ratios.length);
    const positions = new Float64Array((columns + 1) * states);
    const totals = new Float64Array(columns);
    const arrivals = new Float64Array(rows);
    positions[0] = 1;
    for (let column = 0, now = 0; column < columns; column++, now += states) {
      let anywhere = 0;
      arrivals.fill(0);
      for (let from = -1; from < rows; from++) {
        const distant = positions[now + from + 1] * far[from + 1];
        const close = positions[now + from + 1] * near[from + 1];
        anywhere += distant;
        for (let to = Math.max(0, from - WINDOW), last = Math.min(rows - 1, from + WINDOW); to <= last; to++)
          arrivals[to] += close * weights[to - from + WINDOW] - distant;
      }
      let total = UNLINKED_ODDS;
      for (let row = 0; row < rows; row++) {
        arrivals[row] = Math.max(0, arrivals[row] + anywhere) * ratios[row * columns + column];
        total += arrivals[row];
      }
      totals[column] = total;
      for (let state = 0; state < states; state++)
        positions[now + states + state] = (positions[now + state] * UNLINKED_ODDS) / total;
      for (let row = 0; row < rows; row++) {
        posteriors[row * columns + column] = arrivals[row] / total;
        positions[now + states + row + 1] += arrivals[row] / total;
      }
    }

    const future = new Float64Array(states).fill(1);
    for (let column = columns - 1; column >= 0; column--) {
      let anywhere = 0;
      for (let row = 0; row < rows; row++) {
        posteriors[row * columns + column] *= future[row + 1];
        arrivals[row] = (ratios[row * columns + column] * future[row + 1]) / totals[column];
        anywhere += arrivals[row];
      }
      for (let from = -1; from < rows; from++) {
        const here = positions[column * states + from + 1];
        const scale = here * near[from + 1];
        let close = 0;
        let distant = anywhere;
        for (
          let to = Math.max(0, from - WINDOW), last = Math.min(rows - 1, from + WINDOW);
          to <= last;
          to++
        ) {
          const jump = weights[to - from + WINDOW] * arrivals[to];
          counts[to - from + WINDOW] += scale * jump;
          close += jump;
          distant -= arrivals[to];
        }
        distant = Math.max(0, distant) * far[from + 1];
        counts[FAR] += here * distant;
        future[from + 1] =
          (future[from + 1] * UNLINKED_ODDS) / totals[column] + close * near[from + 1] + distant;
      }
    }
    return posteriors;
  }

  /** Takes the jumps counted since the last call as the new model. */
  update(): void {
    const total = this.counts.reduce((sum, count) => sum + count);
    this.weights = this.counts.map((count) => count / total + JUMP_SMOOTHING);
    this.counts = this.weights.slice();
  }
}
