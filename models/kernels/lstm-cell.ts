/** The part of an LSTM step that follows its matrix products, with its activation functions. */
import { withFallback } from "./assembler.js";
import { add, compile, div, type Formula, max, min, mul, type Statements, type Term } from "./elementwise.js";
import { allocate } from "./memory.js";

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

export interface LstmCell {
  /** Where the caller puts the sums of the input, output, forget and cell gates. */
  readonly gates: Float32Array;
  /** The cell state. The caller clears it before each sentence. */
  readonly cell: Float32Array;
  readonly state: Float32Array;
  step(): void;
}

function viewsOf(buffer: ArrayBufferLike, hidden: number): Omit<LstmCell, "step"> {
  const view = (first: number, count: number): Float32Array =>
    new Float32Array(buffer, 4 * first * hidden, count * hidden);
  return { gates: view(0, 4), cell: view(4, 1), state: view(5, 1) };
}

export function plainCell(hidden: number): LstmCell {
  const { gates, cell, state } = viewsOf(new ArrayBuffer(4 * 6 * hidden), hidden);
  const gate = (number: number, i: number): number => 1 / (1 + Math.exp(-gates[number * hidden + i]));
  function step(): void {
    for (let i = 0; i < hidden; i++) {
      cell[i] = gate(2, i) * cell[i] + gate(0, i) * Math.tanh(gates[3 * hidden + i]);
      state[i] = gate(1, i) * Math.tanh(cell[i]);
    }
  }
  return { gates, cell, state, step };
}

const STEP: Formula = (s, input, output, forget, candidate, cell, state) => {
  s.store(cell, add(mul(sigmoid(s, forget), cell), mul(sigmoid(s, input), tanh(s, candidate))));
  s.store(state, mul(sigmoid(s, output), tanh(s, cell)));
};

export function simdCell(hidden: number): LstmCell {
  const memory = allocate(4 * 6 * hidden, false);
  const [loop, bytes] = [compile(memory, STEP), 4 * hidden];
  return {
    ...viewsOf(memory.buffer, hidden),
    step: () => loop(hidden, 0, bytes, 2 * bytes, 3 * bytes, 4 * bytes, 5 * bytes),
  };
}

export const createCell = withFallback(simdCell, plainCell);
