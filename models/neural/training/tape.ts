/** Reverse-mode differentiation. Each operation computes its value at once, and records how to pass its gradient back. */
import type { Random } from "../../../data/random/random.js";
import type { MatMul } from "../backends/backend.js";
import type { NetworkInput } from "../graph.js";
import type { Matrix } from "../matrix.js";
import { at } from "../matrix.js";
import type { Arena } from "./arena.js";

/** A value with its gradient. The operation that makes it sets the values, and those that read it add to the gradient. */
export interface Variable extends Matrix {
  gradient: Matrix;
  /** Replaces `gradient` where that is nearly all zeros, and passes one element back at a time. */
  backward?(row: number, column: number, gradient: number): void;
}

export function variableOf(
  { rows, columns, values }: Matrix,
  gradient: Matrix,
  backward?: Variable["backward"],
): Variable {
  return { rows, columns, values, gradient, backward };
}

export function addGradient(
  { gradient, backward }: Variable,
  row: number,
  column: number,
  term: number,
): void {
  if (backward) backward(row, column, term);
  else gradient.values[row * gradient.columns + column] += term;
}

/** The gradient of an embedding table. It has only the rows that were read. */
export interface SparseGradient {
  /** Maps a row of the table to its row of `sums`. */
  places: Map<number, number>;
  sums: Matrix;
}

export class Tape {
  readonly matMul: MatMul;
  readonly arena: Arena;
  /** The sentences, the longest first. In a variable, a sentence's nodes take the rows from `start` on. */
  readonly sentences: (NetworkInput & { start: number })[] = [];
  readonly rows: number = 0;
  readonly sparseGradients: Record<string, SparseGradient> = {};
  /** The source of the dropout masks. Without it there is no dropout. */
  private readonly random: Random | undefined;
  private readonly steps: (() => unknown)[] = [];

  constructor(matMul: MatMul, arena: Arena, inputs: readonly NetworkInput[], random?: Random) {
    this.matMul = matMul;
    this.arena = arena;
    this.random = random;
    for (const { size, values } of inputs) {
      this.sentences.push({ size, values, start: this.rows });
      this.rows += size;
    }
  }

  variable(columns: number): Variable {
    return variableOf(this.arena.take(this.rows, columns), this.arena.zeros(this.rows, columns));
  }

  /** Returns a mask for inverted dropout: zeros at the given rate, and elsewhere the value that keeps the mean at 1. */
  mask(rows: number, columns: number, rate: number): Matrix {
    const { random } = this;
    const mask = this.arena.take(rows, columns);
    for (let i = 0; i < rows * columns; i++)
      mask.values[i] = random ? Number(random.fraction() >= rate) / (1 - rate) : 1;
    return mask;
  }

  /** Passes `gradient` back through the dot product of a row of `b` and as many elements of `a`. */
  dotBackward(a: Variable, row: number, column: number, b: Variable, bRow: number, gradient: number): void {
    const { addScaled } = this.arena.kernels;
    addScaled(b.columns, at(a.gradient, row, column), at(b, bRow), gradient);
    addScaled(b.columns, at(b.gradient, bRow), at(a, row, column), gradient);
  }

  record(backward: () => unknown): void {
    this.steps.push(backward);
  }

  async backward(): Promise<void> {
    for (const step of this.steps.toReversed()) await step();
  }
}
