/** Reverse-mode differentiation over whole layers. Each computes its value at once, and records how to go back. */
import type { Random } from "../../../data/random/random.js";
import type { Backend } from "../backends/backend.js";
import { at } from "../elementwise.js";
import type { dot, Matrix } from "../matrix.js";
import type { Arena } from "./arena.js";
import type { Kernels } from "./kernels.js";

export interface Variable extends Matrix {
  gradient: Float32Array;
}

/** Where each sentence's nodes lie among the rows of a variable. The longest sentence comes first. */
export interface Span {
  start: number;
  size: number;
}

export function gradientOf({ rows, columns, gradient }: Variable): Matrix {
  return { rows, columns, values: gradient };
}

export class Tape {
  readonly backend: Backend;
  readonly arena: Arena;
  readonly kernels: Kernels;
  readonly spans: readonly Span[];
  /** Without it there is no dropout. */
  private readonly random: Random | undefined;
  private readonly steps: (() => unknown)[] = [];

  constructor(backend: Backend, arena: Arena, spans: readonly Span[], random?: Random) {
    this.backend = backend;
    this.arena = arena;
    this.kernels = arena.kernels;
    this.spans = spans;
    this.random = random;
  }

  /** A row for each node. Its layer sets the values, and those that read it add to the gradient. */
  variable(columns: number): Variable {
    const { start, size } = this.spans[this.spans.length - 1];
    const rows = start + size;
    return { ...this.arena.take(rows, columns), gradient: this.arena.zeros(rows, columns).values };
  }

  /** Factors that drop a share of some values, and scale the others up to make good the loss. */
  mask(length: number, share: number): Float32Array {
    const { random } = this;
    const { values } = this.arena.take(1, length);
    if (!random) return values.fill(1);
    for (let i = 0; i < length; i++) values[i] = random.fraction() < share ? 0 : 1 / (1 - share);
    return values;
  }

  /** For arrays of the arena. */
  readonly dot: typeof dot = (a, aStart, b, bStart, length) =>
    this.kernels.dot(length, at(a, aStart), at(b, bStart));

  async multiply(left: Matrix, right: Matrix, transposed: boolean, product: Matrix): Promise<void> {
    const factor = this.backend.hold(right, transposed);
    await factor.multiply(left, product);
    factor.release();
  }

  record(backward: () => unknown): void {
    this.steps.push(backward);
  }

  async backward(): Promise<void> {
    for (const step of this.steps.toReversed()) await step();
  }
}
