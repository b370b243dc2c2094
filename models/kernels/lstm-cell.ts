/** The part of an LSTM step that follows its matrix products, with its activation functions. */
import { add, div, type Formula, max, min, mul, type Statements, type Term } from "./elementwise.js";

/**
 * Lambert's continued fraction for tanh, cut after seven terms, as polynomials in the square. It is within 1e-4 of
 * `Math.tanh`, and needs no exponential, which WebAssembly lacks.
 */
const NUMERATOR = [135135, 17325, 378, 1];
const DENOMINATOR = [135135, 62370, 3150, 28];
/** The input at which the approximation reaches 1. */
const SATURATION = 4.97;

export function tanh({ keep }: Statements, input: Term): Term {
  const x = keep(min(max(input, -SATURATION), SATURATION));
  const square = keep(mul(x, x));
  const polynomial = (coefficients: Term[]): Term =>
    coefficients.reduceRight((sum, coefficient) => add(mul(sum, square), coefficient));
  return div(mul(x, polynomial(NUMERATOR)), polynomial(DENOMINATOR));
}

export function sigmoid(statements: Statements, x: Term): Term {
  return add(mul(tanh(statements, mul(x, 0.5)), 0.5), 0.5);
}

/** Takes the sums of the four gates, in ONNX's order, and updates the cell and the state. */
export const LSTM_STEP: Formula = (s, input, output, forget, candidate, cell, state) => {
  s.store(cell, add(mul(sigmoid(s, forget), cell), mul(sigmoid(s, input), tanh(s, candidate))));
  s.store(state, mul(sigmoid(s, output), tanh(s, cell)));
};
