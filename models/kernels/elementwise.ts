/** Compiles formulas over arrays of floats into WebAssembly loops that take four elements at a time. */
import {
  type Code,
  f32x4,
  i32,
  instantiate,
  type Kernel,
  sumOfLanes,
  times,
  v128,
  whileTrue,
} from "./assembler.js";
import type { Memory } from "./memory.js";

/** The code for the values at one position of the arrays. A bare number is a constant. */
export type Term = Code;

/** Makes a left-associative operator over any number of terms. */
function operator(instruction: (a: Code, b: Code) => Code): (...terms: Term[]) => Term {
  return (...terms) =>
    terms.map((term) => (typeof term === "number" ? f32x4.const(term) : term)).reduce(instruction);
}

export const add = operator(f32x4.add);
export const sub = operator(f32x4.subtract);
export const mul = operator(f32x4.multiply);
export const div = operator(f32x4.divide);
export const min = operator(f32x4.min);
export const max = operator(f32x4.max);
export const sqrt = f32x4.squareRoot;
/** Gives the first term where the second is positive, and 0 elsewhere. */
export const wherePositive = operator((a, b) => v128.and(a, f32x4.greaterThan(b, f32x4.const(0))));

/** The statements of a formula. A term is computed wherever it is used, unless `keep` stores it in a variable. */
export interface Statements {
  keep(term: Term): Term;
  /** Stores a value. `array` must be one of the formula's array terms. */
  store(array: Term, value: Term): void;
  /** Adds to the sum that the loop returns. */
  accumulate(term: Term): void;
}

/** A formula takes a term for each array, and then one for each scalar. */
export type Formula = (statements: Statements, ...terms: Term[]) => void;

/** Takes the number of elements, the address of each array, and the scalars. */
export type Loop = (length: number, ...operands: number[]) => number;

export function compile(memory: Memory, formula: Formula, scalars = 0): Loop {
  const arrays = formula.length - 1 - scalars;
  const body: Kernel["body"] = (declare, length, ...operands) => {
    const [offset, sum] = [declare("i32"), declare("v128")];
    const addresses = operands.slice(0, arrays).map((start) => i32.add(start, offset));

    /** A loop that runs while at least `lanes` elements are left. */
    function pass(lanes: 1 | 4): Code {
      const [load, store] = lanes === 4 ? [v128.load, v128.store] : [v128.loadFirst, v128.storeFirst];
      const terms = addresses.map((address) => load(address));
      const steps: Code[] = [];
      const statements: Statements = {
        keep(code) {
          const kept = declare("v128");
          steps.push(kept.set(code));
          return kept;
        },
        store: (array, code) => steps.push(store(addresses[terms.indexOf(array)], 0, code)),
        accumulate: (code) => steps.push(sum.set(f32x4.add(sum, code))),
      };
      formula(statements, ...terms, ...operands.slice(arrays).map(f32x4.splat));
      const lastByte = i32.add(offset, i32.const(4 * lanes - 1));
      return whileTrue(i32.lessThan(lastByte, i32.shiftLeft(length, i32.const(2))), [
        steps,
        offset.set(i32.add(offset, i32.const(4 * lanes))),
      ]);
    }
    return [pass(4), pass(1), sumOfLanes(sum)];
  };
  const parameters = times(1 + arrays + scalars, (i) => (i <= arrays ? "i32" : "f32"));
  return instantiate(memory, { parameters, result: "f32", body });
}
