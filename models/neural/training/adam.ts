/** Adam (Kingma and Ba 2015) with decoupled weight decay. An embedding changes only in the steps that read it. */
import { add, compile, div, type Formula, type Loop, mul, sqrt, sub } from "../../kernels/elementwise.js";
import { addRow } from "../tensor.js";
import type { Parameters } from "./parameters.js";
import type { SparseGradient } from "./tape.js";

const BETA1 = 0.9;
const BETA2 = 0.95;
const WEIGHT_DECAY = 0.05;

/** A warm-up of the rate stands in for Adam's correction of bias. */
const STEP: Formula = ({ store }, value, mean, square, gradient, rate) => {
  // The small terms keep unused weights clear of 0 / 0, and of subnormal numbers, which are slow.
  store(mean, add(mul(mean, BETA1), mul(gradient, 1 - BETA1), 1e-20));
  store(square, add(mul(square, BETA2), mul(gradient, gradient, 1 - BETA2), 1e-12));
  store(value, sub(value, mul(rate, add(div(mean, sqrt(square)), mul(value, WEIGHT_DECAY)))));
};

export class Adam {
  private readonly parameters: Parameters;
  private readonly step: Loop;
  private readonly add: Loop;

  constructor(parameters: Parameters) {
    this.parameters = parameters;
    this.step = compile(parameters.memory, STEP, 1);
    this.add = compile(parameters.memory, ({ store }, sum, term) => store(sum, add(sum, term)));
  }

  /** Updates one of `parts` equal stretches of the dense parameters, by the sum of the first `shards` gradients. */
  updateDense(shards: number, rate: number, part: number, parts: number): void {
    const { denseCount, gradients } = this.parameters;
    const [from, to] = [part, part + 1].map((edge) => Math.floor((edge * denseCount) / parts));
    const [sum, ...others] = gradients.slice(0, shards).map(({ byteOffset }) => byteOffset + 4 * from);
    for (const other of others) this.add(to - from, sum, other);
    this.update(from, to - from, sum, rate);
  }

  updateEmbeddings(shards: readonly Record<string, SparseGradient>[], rate: number): void {
    const { shapes, rowGradient } = this.parameters;
    for (const { name, columns, offset } of shapes.filter(({ kind }) => kind === "embedding")) {
      const gradients = shards.map((shard) => shard[name]);
      for (const row of new Set(gradients.flatMap(({ places }) => [...places.keys()]))) {
        rowGradient.fill(0, 0, columns);
        for (const { places, sums } of gradients) {
          const place = places.get(row);
          if (place !== undefined) addRow(rowGradient, 0, sums, place);
        }
        this.update(offset + row * columns, columns, rowGradient.byteOffset, rate);
      }
    }
  }

  private update(from: number, length: number, gradient: number, rate: number): void {
    const { values, means, squares } = this.parameters;
    const skip = 4 * from;
    this.step(
      length,
      values.byteOffset + skip,
      means.byteOffset + skip,
      squares.byteOffset + skip,
      gradient,
      rate,
    );
  }
}
