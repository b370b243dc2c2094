/** Adam (Kingma and Ba 2015) with decoupled weight decay. An embedding changes only in the steps that read it. */
import { at, compile, type Formula, type Loop } from "./elementwise.js";
import { type SparseGradient, SparseSum } from "./layers/embedding.js";
import { arraysOf, type ParameterArrays, type Parameters } from "./parameters.js";

const MEAN_DECAY = 0.9;
const SQUARE_DECAY = 0.95;
const WEIGHT_DECAY = 0.05;
/** A word is read in few steps, so it must move further in each. */
const EMBEDDING_SPEED = 5;

/** A warm-up of the rate stands in for Adam's correction of bias. */
const STEP: Formula = ({ store }, value, mean, square, gradient, rate) => {
  // The small terms keep unused weights clear of 0 / 0, and of subnormal numbers, which are slow.
  store(
    mean,
    mean
      .times(MEAN_DECAY)
      .plus(gradient.times(1 - MEAN_DECAY))
      .plus(1e-20),
  );
  store(
    square,
    square
      .times(SQUARE_DECAY)
      .plus(gradient.times(gradient).times(1 - SQUARE_DECAY))
      .plus(1e-12),
  );
  store(value, value.minus(rate.times(mean.over(square.squareRoot()).plus(value.times(WEIGHT_DECAY)))));
};

export class Adam {
  private readonly parameters: Parameters;
  private readonly arrays: ParameterArrays;
  private readonly step: Loop;
  private readonly add: Loop;

  constructor(parameters: Parameters) {
    this.parameters = parameters;
    this.arrays = arraysOf(parameters);
    this.step = compile(parameters.memory, STEP, 1);
    this.add = compile(parameters.memory, ({ store }, sum, term) => store(sum, sum.plus(term)));
  }

  /** Follows the sum of the first `shards` dense gradients, in one of `parts` equal stretches of the parameters. */
  updateDense(shards: number, rate: number, part: number, parts: number): void {
    const [from, to] = [part, part + 1].map((edge) =>
      Math.floor((edge * this.parameters.denseCount) / parts),
    );
    const [sum, ...others] = this.arrays.gradients.slice(0, shards).map((gradient) => at(gradient, from));
    for (const other of others) this.add(to - from, sum, other);
    this.update(from, to - from, sum, rate);
  }

  updateEmbeddings(gradients: readonly Record<string, SparseGradient>[], rate: number): void {
    const { rowGradient } = this.arrays;
    for (const { name, kind, columns, offset } of this.parameters.shapes) {
      if (kind !== "embedding") continue;
      const sum = new SparseSum(columns);
      for (const { rows, values } of gradients.map((gradient) => gradient[name])) {
        for (const [i, row] of rows.entries()) sum.add(row, values, i * columns);
      }
      const { rows, values } = sum.total();
      for (const [i, row] of rows.entries()) {
        rowGradient.set(values.subarray(i * columns, (i + 1) * columns));
        this.update(offset + row * columns, columns, at(rowGradient), EMBEDDING_SPEED * rate);
      }
    }
  }

  private update(from: number, length: number, gradient: number, rate: number): void {
    const { values, means, squares } = this.arrays;
    this.step(length, at(values, from), at(means, from), at(squares, from), gradient, rate);
  }
}
