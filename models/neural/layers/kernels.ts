/** All of the layers' arithmetic that is not a product of matrices. */
import type { Memory } from "../../wasm/assembler.js";
import { SATURATION, TANH_DENOMINATOR, TANH_NUMERATOR } from "../activations.js";
import { LEAK } from "../architecture.js";
import { compile, type Formula, type Loop, type Statements, Term } from "../elementwise.js";

function tanh({ keep }: Statements, input: Term): Term {
  const x = keep(input.atLeast(-SATURATION).atMost(SATURATION));
  const square = keep(x.times(x));
  const polynomial = (coefficients: readonly number[]): Term =>
    coefficients.map(Term.of).reduceRight((sum, coefficient) => sum.times(square).plus(coefficient));
  return x.times(polynomial(TANH_NUMERATOR)).over(polynomial(TANH_DENOMINATOR));
}

function oneMinus(term: Term): Term {
  return Term.of(1).minus(term);
}

const FORMULAS = {
  copy: ({ store }, target, source) => store(target, source),
  add: ({ store }, target, source) => store(target, target.plus(source)),
  multiply: ({ store }, product, a, b) => store(product, a.times(b)),
  addProduct: ({ store }, target, a, b) => store(target, target.plus(a.times(b))),
  dot: ({ accumulate }, a, b) => accumulate(a.times(b)),

  rectify: ({ store }, output, input) => store(output, input.atLeast(input.times(LEAK))),
  rectifyBack: ({ store }, gradient, input, upstream) =>
    store(
      gradient,
      gradient.plus(
        upstream.times(
          Term.of(1 - LEAK)
            .wherePositive(input)
            .plus(LEAK),
        ),
      ),
    ),

  sigmoidOfSum: (statements, gate, feedback) =>
    statements.store(gate, tanh(statements, gate.plus(feedback).times(0.5)).times(0.5).plus(0.5)),
  tanhOfSum: (statements, gate, feedback) => statements.store(gate, tanh(statements, gate.plus(feedback))),

  lstmCell(statements, input, output, forget, candidate, cellBefore, cell, squashed, state) {
    const { store } = statements;
    store(cell, forget.times(cellBefore).plus(input.times(candidate)));
    store(squashed, tanh(statements, cell));
    store(state, output.times(squashed));
  },
  /** `ofCell` is carried from step to step. The gates' activations give way to the gradients of their sums. */
  lstmCellBack({ keep, store }, input, output, forget, candidate, cellBefore, squashed, ofState, ofCell) {
    const total = keep(ofCell.plus(ofState.times(output).times(oneMinus(squashed.times(squashed)))));
    const throughInput = keep(total.times(input));
    store(ofCell, total.times(forget));
    store(forget, ofCell.times(cellBefore).times(oneMinus(forget)));
    store(output, ofState.times(squashed).times(output).times(oneMinus(output)));
    store(input, throughInput.times(candidate).times(oneMinus(input)));
    store(candidate, throughInput.times(oneMinus(candidate.times(candidate))));
  },
} satisfies Record<string, Formula>;

/** The gradient of `error` times the dot product of `a` and `b`. */
const dotBack: Formula = ({ store }, a, b, ofA, ofB, error) => {
  store(ofA, ofA.plus(error.times(b)));
  store(ofB, ofB.plus(error.times(a)));
};

export type Kernels = Record<keyof typeof FORMULAS | "dotBack", Loop>;

export function compileKernels(memory: Memory): Kernels {
  const loops = Object.entries(FORMULAS).map(([name, formula]) => [name, compile(memory, formula)]);
  return Object.fromEntries([...loops, ["dotBack", compile(memory, dotBack, 1)]]);
}
