/** Rows of floats that threads share, and their arithmetic: with WebAssembly SIMD, or in plain JavaScript. */

import { UsageError } from "../../data/errors/errors.js";
import { flag, msg } from "../../data/errors/message.js";
import { addProduct, f32x4, instantiate, sumOfLanes, times, v128, withFallback } from "./assembler.js";
import { allocate, MAX_PAGES, type Memory, PAGE_BYTES } from "./memory.js";

/** A matrix as plain data. A worker that it is sent to shares its values. */
export interface Matrix {
  rows: number;
  dimension: number;
  /** A row's length with its padding of zeros. */
  stride: number;
  memory: Memory;
}

export const MAX_DIMENSION = 4096;
const LANES = 4;
/** The number of independent sums, so that one addition need not wait for the previous one. */
const SUMS = 4;

function strideFor(dimension: number): number {
  return LANES * Math.ceil(dimension / LANES);
}

export function mostRows(dimension: number): number {
  return Math.floor((MAX_PAGES * PAGE_BYTES) / (4 * strideFor(dimension)));
}

export function createMatrix(rows: number, dimension: number): Matrix {
  if (rows > mostRows(dimension)) {
    throw new UsageError(
      msg`the vectors would pass 2 GB; lower ${flag("dimension")} or ${flag("maxVocabulary")}`,
    );
  }
  const stride = strideFor(dimension);
  return { rows, dimension, stride, memory: allocate(4 * rows * stride, true) };
}

export function rowOf({ memory, stride, dimension }: Matrix, row: number): Float32Array {
  return new Float32Array(memory.buffer, 4 * row * stride, dimension);
}

/** Arithmetic on a matrix's rows, which are given by their indices. */
export interface RowArithmetic {
  dot(a: number, b: number): number;
  /** Adds `factor` times `source` to `target`. */
  addScaled(target: number, source: number, factor: number): void;
}

export function plainArithmetic({ memory, rows, stride }: Matrix): RowArithmetic {
  const values = new Float32Array(memory.buffer, 0, rows * stride);
  return {
    dot(a: number, b: number): number {
      let sum = 0;
      for (let i = 0; i < stride; i++) sum += values[a * stride + i] * values[b * stride + i];
      return sum;
    },
    addScaled(target: number, source: number, factor: number): void {
      for (let i = 0; i < stride; i++) values[target * stride + i] += factor * values[source * stride + i];
    },
  };
}

/** The WebAssembly version, unrolled for the dimension. Throws if WebAssembly or its SIMD is unavailable. */
export function simdArithmetic({ memory, stride }: Matrix): RowArithmetic {
  const offsets = times(stride / LANES, (i) => 16 * i);
  const dot = instantiate(memory, {
    parameters: ["i32", "i32"],
    result: "f32",
    body(declare, a, b) {
      const sums = times(SUMS, () => declare("v128"));
      return [
        offsets.map((offset, i) => addProduct(sums[i % SUMS], v128.load(a, offset), v128.load(b, offset))),
        sums.slice(1).map((sum) => sums[0].set(f32x4.add(sums[0], sum))),
        sumOfLanes(sums[0]),
      ];
    },
  });
  const addScaled = instantiate(memory, {
    parameters: ["i32", "i32", "f32"],
    body: (_, target, source, factor) =>
      offsets.map((offset) => {
        const scaled = f32x4.multiply(v128.load(source, offset), f32x4.splat(factor));
        return v128.store(target, offset, f32x4.add(v128.load(target, offset), scaled));
      }),
  });

  const bytes = 4 * stride;
  return {
    dot: (a, b) => dot(a * bytes, b * bytes),
    addScaled: (target, source, factor) => addScaled(target * bytes, source * bytes, factor),
  };
}

export const createArithmetic = withFallback(simdArithmetic, plainArithmetic);

/** A row for each word, in order. */
export interface WordVectors {
  words: string[];
  matrix: Matrix;
}
