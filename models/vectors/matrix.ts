/** Rows of floats that threads share, and their arithmetic: with WebAssembly SIMD, or in plain JavaScript. */
import { UsageError } from "../../data/errors/errors.js";
import {
  allocate,
  type Code,
  f32,
  f32x4,
  instantiate,
  local,
  MAX_PAGES,
  type Memory,
  PAGE_BYTES,
  TYPE,
  v128,
} from "../wasm/assembler.js";

/** Plain data. Sent to a worker, it shares its values. */
export interface Matrix {
  rows: number;
  dimension: number;
  /** A row's length with its padding of zeros. */
  stride: number;
  memory: Memory;
}

export const MAX_DIMENSION = 4096;
const LANES = 4;
/** Independent sums, so that one addition need not wait for the last. */
const SUMS = 4;

function strideFor(dimension: number): number {
  return LANES * Math.ceil(dimension / LANES);
}

export function mostRows(dimension: number): number {
  return Math.floor((MAX_PAGES * PAGE_BYTES) / (4 * strideFor(dimension)));
}

export function createMatrix(rows: number, dimension: number): Matrix {
  if (rows > mostRows(dimension)) {
    throw new UsageError("the vectors would pass 2 GB; lower --dimension or --max-vocabulary");
  }
  const stride = strideFor(dimension);
  return { rows, dimension, stride, memory: allocate(4 * rows * stride, true) };
}

export function rowOf({ memory, stride, dimension }: Matrix, row: number): Float32Array {
  return new Float32Array(memory.buffer, 4 * row * stride, dimension);
}

/** Takes the numbers of rows. */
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

/** Unrolled for the dimension. Throws where WebAssembly or its SIMD cannot be had. */
export function simdArithmetic({ memory, stride }: Matrix): RowArithmetic {
  const { get, set } = local;
  const offsets = Array.from({ length: stride / LANES }, (_, i) => 16 * i);
  const load = (row: number, offset: number): Code => v128.load(get(row), offset);
  const sums = Array.from({ length: SUMS }, (_, i) => 2 + i);

  const accumulate = (offset: number, i: number): Code =>
    set(sums[i % SUMS], f32x4.add(get(sums[i % SUMS]), f32x4.multiply(load(0, offset), load(1, offset))));
  const total = [0, 1, 2, 3].map((lane) => f32x4.lane(get(sums[0]), lane)).reduce(f32.add);
  const dot = instantiate<RowArithmetic["dot"]>(
    {
      parameters: [TYPE.i32, TYPE.i32],
      results: [TYPE.f32],
      locals: sums.map(() => TYPE.v128),
      body: [offsets.map(accumulate), set(sums[0], sums.map(get).reduce(f32x4.add)), total],
    },
    memory,
  );

  const update = (offset: number): Code =>
    v128.store(get(0), offset, f32x4.add(load(0, offset), f32x4.multiply(load(1, offset), get(3))));
  const addScaled = instantiate<RowArithmetic["addScaled"]>(
    {
      parameters: [TYPE.i32, TYPE.i32, TYPE.f32],
      results: [],
      locals: [TYPE.v128],
      body: [set(3, f32x4.splat(get(2))), offsets.map(update)],
    },
    memory,
  );

  const bytes = 4 * stride;
  return {
    dot: (a, b) => dot(a * bytes, b * bytes),
    addScaled: (target, source, factor) => addScaled(target * bytes, source * bytes, factor),
  };
}

export function createArithmetic(matrix: Matrix): RowArithmetic {
  try {
    return simdArithmetic(matrix);
  } catch {
    return plainArithmetic(matrix);
  }
}

/** A row for each word, in order. */
export interface WordVectors {
  words: string[];
  matrix: Matrix;
}
