/**
 * Models of where a word's translation is likely to stand. Both take the lexical ratios, with a column for each word
 * and a row for each word that it may link to, and overwrite them with the probability of each link.
 */
import { floats } from "./scratch.js";

/** The odds that a word has no counterpart. */
export const UNLINKED_ODDS = 0.2;
/** How sharply Model 1's prior falls with the distance from the diagonal. */
const DIAGONAL_TENSION = 3;

/** IBM Model 1 (Brown et al. 1993), drawn towards the diagonal as by Dyer et al. (2013). */
export function modelOnePosteriors(ratios: Float64Array, rows: number, columns: number): void {
  const step = Math.exp(DIAGONAL_TENSION / rows);
  for (let column = 0; column < columns; column++) {
    let total = 0;
    // The exponential of the signed distance from the diagonal grows by one step a row.
    let growth = Math.exp(DIAGONAL_TENSION * (0.5 / rows - (column + 0.5) / columns));
    for (let row = 0; row < rows; row++, growth *= step) {
      const prior = growth < 1 ? growth : 1 / growth;
      total += prior * (UNLINKED_ODDS + ratios[row * columns + column]);
      ratios[row * columns + column] *= prior;
    }
    for (let row = 0; row < rows; row++) ratios[row * columns + column] /= total;
  }
}

/** Longer jumps share one probability, which keeps the work per link constant. */
const WINDOW = 6;
const FAR = 2 * WINDOW + 1;
/** Added to the probability of each jump. */
const JUMP_SMOOTHING = 0.01;

/** For each position plus one, the factor that normalizes a near jump's weight, and the probability of each far jump. */
type Scales = Record<"near" | "far", Float64Array>;

/** The hidden Markov model of Vogel et al. (1996). A word without a link leaves the position as it was. */
export class JumpModel {
  /** The weight of each jump, indexed by its length plus WINDOW. The last entry covers all longer jumps. */
  private weights = Float64Array.from({ length: FAR + 1 }, (_, i) =>
    i === FAR ? 1 : 1 / (1 + Math.abs(i - WINDOW - 1)) ** 1.5,
  );
  private counts = this.weights.slice();
  private readonly scalesByRows: Scales[] = [];
  private readonly space = {
    positions: floats(),
    jumps: floats(),
    totals: floats(),
    row: floats(),
    future: floats(),
  };
  private readonly leastLikely: number;

  /** Jumps from positions with a probability below `leastLikely` are skipped, which is most of them. */
  constructor(leastLikely = 0) {
    this.leastLikely = leastLikely;
  }

  /** The probability of a jump between two rows. Before the first word the position is -1. */
  probability(from: number, to: number, rows: number): number {
    const { near, far } = this.scales(rows);
    return Math.abs(to - from) > WINDOW ? far[from + 1] : near[from + 1] * this.weights[to - from + WINDOW];
  }

  private scales(rows: number): Scales {
    this.scalesByRows[rows] ??= this.normalize(rows);
    return this.scalesByRows[rows];
  }

  private normalize(rows: number): Scales {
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

  /** Runs the forward-backward algorithm, and counts the expected jumps on the way. */
  posteriors(ratios: Float64Array, rows: number, columns: number): void {
    this.forward(ratios, rows, columns);
    this.backward(ratios, rows, columns);
  }

  /**
   * For each column, computes the probability of each position before it, that of a jump to each row, and their
   * normalizer.
   */
  private forward(ratios: Float64Array, rows: number, columns: number): void {
    const { weights, space, leastLikely } = this;
    const { near, far } = this.scales(rows);
    const states = rows + 1;
    const positions = space.positions.take((columns + 1) * states).fill(0, 0, states);
    const jumps = space.jumps.take(columns * rows).fill(0, 0, columns * rows);
    const totals = space.totals.take(columns);
    positions[0] = 1;
    for (let column = 0, now = 0, at = 0; column < columns; column++, now += states, at += rows) {
      let anywhere = 0;
      for (let from = -1; from < rows; from++) {
        const here = positions[now + from + 1];
        if (here <= leastLikely) continue;
        const distant = here * far[from + 1];
        const close = here * near[from + 1];
        anywhere += distant;
        for (let to = Math.max(0, from - WINDOW), last = Math.min(rows - 1, from + WINDOW); to <= last; to++)
          jumps[at + to] += close * weights[to - from + WINDOW] - distant;
      }
      let total = UNLINKED_ODDS;
      for (let row = 0; row < rows; row++) {
        jumps[at + row] += anywhere;
        total += jumps[at + row] * ratios[row * columns + column];
      }
      const scale = 1 / total;
      totals[column] = scale;
      positions[now + states] = positions[now] * UNLINKED_ODDS * scale;
      for (let row = 0; row < rows; row++) {
        const arrival = jumps[at + row] * ratios[row * columns + column];
        positions[now + states + row + 1] = (positions[now + row + 1] * UNLINKED_ODDS + arrival) * scale;
      }
    }
  }

  private backward(ratios: Float64Array, rows: number, columns: number): void {
    const { weights, counts, space, leastLikely } = this;
    const { near, far } = this.scales(rows);
    const [positions, jumps, totals] = [space.positions.take(0), space.jumps.take(0), space.totals.take(0)];
    const future = space.future.take(rows + 1).fill(1, 0, rows + 1);
    const arrivals = space.row.take(rows);
    for (let column = columns - 1; column >= 0; column--) {
      const scale = totals[column];
      let anywhere = 0;
      for (let row = 0; row < rows; row++) {
        const arrival = ratios[row * columns + column] * future[row + 1] * scale;
        ratios[row * columns + column] = arrival * jumps[column * rows + row];
        arrivals[row] = arrival;
        anywhere += arrival;
      }
      for (let from = -1; from < rows; from++) {
        const here = positions[column * (rows + 1) + from + 1];
        future[from + 1] *= UNLINKED_ODDS * scale;
        if (here <= leastLikely) continue;
        const share = here * near[from + 1];
        let close = 0;
        let distant = anywhere;
        for (
          let to = Math.max(0, from - WINDOW), last = Math.min(rows - 1, from + WINDOW);
          to <= last;
          to++
        ) {
          const jump = weights[to - from + WINDOW] * arrivals[to];
          counts[to - from + WINDOW] += share * jump;
          close += jump;
          distant -= arrivals[to];
        }
        distant = Math.max(0, distant) * far[from + 1];
        counts[FAR] += here * distant;
        future[from + 1] += close * near[from + 1] + distant;
      }
    }
  }

  /** Takes the jumps counted since the last call as the new model. */
  update(): void {
    const total = this.counts.reduce((sum, count) => sum + count);
    this.weights = this.counts.map((count) => count / total + JUMP_SMOOTHING);
    this.counts = this.weights.slice();
    this.scalesByRows.length = 0;
  }
}
