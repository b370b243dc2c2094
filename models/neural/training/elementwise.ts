/** Compiles formulas over arrays of floats into WebAssembly loops that take four elements at a time. */
import {
  type Code,
  f32,
  f32x4,
  i32,
  instantiate,
  local,
  type Memory,
  TYPE,
  v128,
  whileTrue,
} from "../../wasm/assembler.js";
import type { Matrix } from "../matrix.js";

/** The code for the values at one place of the arrays. A bare number is a constant. */
export type Term = Code;

/** An operator of any number of terms, taken from the left. */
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
/** The first where the second is positive, and 0 elsewhere. */
export const wherePositive = operator((a, b) => v128.and(a, f32x4.greaterThan(b, f32x4.const(0))));

/** The statements of a formula. A term is worked out wherever it is used, unless it is kept. */
export interface Statements {
  keep(term: Term): Term;
  /** `array` is one of the formula's own. */
  store(array: Term, value: Term): void;
  /** Adds to the sum that the loop returns. */
  accumulate(term: Term): void;
}

/** It takes a term for each array, and then one for each scalar. */
export type Formula = (statements: Statements, ...terms: Term[]) => void;

/** Takes the number of elements, the address of each array, and the scalars. */
export type Loop = (length: number, ...operands: number[]) => number;

/** The address of an element. */
export function at({ columns, values }: Matrix, row = 0, column = 0): number {
  return values.byteOffset + 4 * (row * columns + column);
}

export function compile(memory: Memory, formula: Formula, scalars = 0): Loop {
  const { get, set } = local;
  const arrays = formula.length - 1 - scalars;
  const [length, offset, sum] = [0, 1 + arrays + scalars, 2 + arrays + scalars];
  let lastLocal = sum;

  /** Goes on while `lanes` more elements are left. */
  function pass(lanes: 1 | 4): Code {
    const [load, store] = lanes === 4 ? [v128.load, v128.store] : [v128.loadFirst, v128.storeFirst];
    const addresses = Array.from({ length: arrays }, (_, i) => i32.add(get(1 + i), get(offset)));
    const terms = addresses.map((address) => load(address, 0));
    const constants = Array.from({ length: scalars }, (_, i) => f32x4.splat(get(1 + arrays + i)));
    const body: Code[] = [];
    const statements: Statements = {
      keep: (code) => {
        body.push(set(++lastLocal, code));
        return get(lastLocal);
      },
      store: (array, code) => body.push(store(addresses[terms.indexOf(array)], 0, code)),
      accumulate: (code) => body.push(set(sum, f32x4.add(get(sum), code))),
    };
    formula(statements, ...terms, ...constants);
    const lastByte = i32.add(get(offset), i32.const(4 * lanes - 1));
    return whileTrue(i32.lessThan(lastByte, i32.shiftLeft(get(length), i32.const(2))), [
      body,
      set(offset, i32.add(get(offset), i32.const(4 * lanes))),
    ]);
  }

  const body = [pass(4), pass(1), [0, 1, 2, 3].map((lane) => f32x4.lane(get(sum), lane)).reduce(f32.add)];
  const times = (count: number, type: number): number[] => new Array(count).fill(type);
  const parameters = [...times(1 + arrays, TYPE.i32), ...times(scalars, TYPE.f32)];
  const locals = [TYPE.i32, ...times(lastLocal - offset, TYPE.v128)];
  return instantiate<Loop>({ parameters, results: [TYPE.f32], locals, body }, memory);
}
