/** All of the operations' arithmetic that is not a product of matrices. */
import {
  add,
  compile,
  type Formula,
  type Loop,
  max,
  mul,
  sub,
  wherePositive,
} from "../kernels/elementwise.js";
import { sigmoid, tanh } from "../kernels/lstm-cell.js";
import type { Memory } from "../kernels/memory.js";
import { NEGATIVE_SLOPE } from "./graph.js";

/** The formulas of the kernels, in which `dx` is the gradient of `x`. */
export const FORMULAS = {
  copy: ({ store }, y, x) => store(y, x),
  add: ({ store }, y, x) => store(y, add(y, x)),
  addScaled: ({ store }, y, x, scalar) => store(y, add(y, mul(scalar, x))),
  multiply: ({ store }, y, a, b) => store(y, mul(a, b)),
  addProduct: ({ store }, y, a, b) => store(y, add(y, mul(a, b))),
  dot: ({ accumulate }, a, b) => accumulate(mul(a, b)),

  leakyRelu: ({ store }, y, x) => store(y, max(x, mul(x, NEGATIVE_SLOPE))),
  leakyReluBackward: ({ store }, dx, x, dy) =>
    store(dx, add(dx, mul(dy, add(wherePositive(1 - NEGATIVE_SLOPE, x), NEGATIVE_SLOPE)))),

  sigmoidOfSum: (statements, y, x) => statements.store(y, sigmoid(statements, add(y, x))),
  tanhOfSum: (statements, y, x) => statements.store(y, tanh(statements, add(y, x))),

  lstmCell(statements, input, output, forget, candidate, cell, tanhCell, state) {
    const { store } = statements;
    store(cell, add(mul(forget, cell), mul(input, candidate)));
    store(tanhCell, tanh(statements, cell));
    store(state, mul(output, tanhCell));
  },
  /** `dCell` is carried from step to step. The gates' activations are overwritten with the gradients of their sums. */
  lstmCellBackward({ keep, store }, input, output, forget, candidate, previousCell, tanhCell, dState, dCell) {
    const total = keep(add(dCell, mul(dState, output, sub(1, mul(tanhCell, tanhCell)))));
    const throughInput = keep(mul(total, input));
    store(dCell, mul(total, forget));
    store(forget, mul(dCell, previousCell, sub(1, forget)));
    store(output, mul(dState, tanhCell, output, sub(1, output)));
    store(input, mul(throughInput, candidate, sub(1, input)));
    store(candidate, mul(throughInput, sub(1, mul(candidate, candidate))));
  },
} satisfies Record<string, Formula>;

export type Kernels = Record<keyof typeof FORMULAS, Loop>;

export function compileKernels(memory: Memory): Kernels {
  const loops = Object.entries(FORMULAS).map(([name, formula]) => [
    name,
    compile(memory, formula, name === "addScaled" ? 1 : 0),
  ]);
  return Object.fromEntries(loops);
}
