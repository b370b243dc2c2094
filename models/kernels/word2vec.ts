/** One step of negative sampling: an input vector against several contexts at once, in two passes over their rows. */
import {
  addProduct,
  type Code,
  f32,
  f32x4,
  forRange,
  i32,
  instantiate,
  type Local,
  sumOfLanes,
  times,
  v128,
  withFallback,
} from "./assembler.js";
import { type Matrix, plainArithmetic } from "./rows.js";

/** A batch of contexts. Each thread needs its own. */
export interface ContextBatch {
  /** Where the caller puts the rows of the contexts. */
  readonly contexts: Int32Array;
  /** A number for each context. */
  readonly values: Float32Array;
  /** Sets each value to the dot product of its context and the row `input`. */
  score(input: number): void;
  /**
   * Adds each context's value times the row `input` to that context, and its value times the old context to the row
   * `target`.
   */
  update(input: number, target: number): void;
}

/** How many rows of working space a batch needs. */
export function workingRows(count: number, dimension: number): number {
  return Math.ceil((2 * count) / dimension);
}

function viewsOf({ memory, stride }: Matrix, count: number, row: number): [Int32Array, Float32Array] {
  const start = 4 * stride * row;
  return [
    new Int32Array(memory.buffer, start, count),
    new Float32Array(memory.buffer, start + 4 * count, count),
  ];
}

export function plainBatch(matrix: Matrix, count: number, workingRow: number): ContextBatch {
  const [contexts, values] = viewsOf(matrix, count, workingRow);
  const { stride } = matrix;
  const floats = new Float32Array(matrix.memory.buffer, 0, matrix.rows * stride);
  const { dot } = plainArithmetic(matrix);
  return {
    contexts,
    values,
    score(input: number): void {
      for (let i = 0; i < count; i++) values[i] = dot(input, contexts[i]);
    },
    update(input: number, target: number): void {
      for (let column = 0; column < stride; column++) {
        const x = floats[input * stride + column];
        for (let i = 0; i < count; i++) {
          floats[target * stride + column] += values[i] * floats[contexts[i] * stride + column];
          floats[contexts[i] * stride + column] += values[i] * x;
        }
      }
    },
  };
}

/** Reads all rows in step, so that their cache misses overlap. */
export function simdBatch(matrix: Matrix, count: number, workingRow: number): ContextBatch {
  const [contexts, values] = viewsOf(matrix, count, workingRow);
  const rowBytes = i32.const(4 * matrix.stride);
  const contextAt = (i: number): Code => i32.load(i32.const(contexts.byteOffset), 4 * i);
  const locate = (rows: Local[], input: Local): Code => [
    input.set(i32.multiply(input, rowBytes)),
    rows.map((row, i) => row.set(i32.multiply(contextAt(i), rowBytes))),
  ];

  const score = instantiate(matrix.memory, {
    parameters: ["i32"],
    body(declare, input) {
      const [column, x] = [declare("i32"), declare("v128")];
      const [rows, sums] = [times(count, () => declare("i32")), times(count, () => declare("v128"))];
      return [
        locate(rows, input),
        forRange(column, i32.const(0), rowBytes, 16, [
          x.set(v128.load(i32.add(input, column))),
          rows.map((row, i) => addProduct(sums[i], x, v128.load(i32.add(row, column)))),
        ]),
        sums.map((sum, i) => f32.store(i32.const(values.byteOffset), 4 * i, sumOfLanes(sum))),
      ];
    },
  });

  const update = instantiate(matrix.memory, {
    parameters: ["i32", "i32"],
    body(declare, input, target) {
      const [column, x, sum, context] = [declare("i32"), declare("v128"), declare("v128"), declare("v128")];
      const [rows, steps] = [times(count, () => declare("i32")), times(count, () => declare("v128"))];
      return [
        locate(rows, input),
        target.set(i32.multiply(target, rowBytes)),
        steps.map((step, i) => step.set(v128.loadSplat(i32.const(values.byteOffset), 4 * i))),
        forRange(column, i32.const(0), rowBytes, 16, [
          x.set(v128.load(i32.add(input, column))),
          sum.set(v128.load(i32.add(target, column))),
          rows.map((row, i) => [
            context.set(v128.load(i32.add(row, column))),
            addProduct(sum, steps[i], context),
            v128.store(i32.add(row, column), 0, f32x4.add(context, f32x4.multiply(steps[i], x))),
          ]),
          v128.store(i32.add(target, column), 0, sum),
        ]),
      ];
    },
  });
  return { contexts, values, score, update };
}

export const createBatch = withFallback(simdBatch, plainBatch);
