/**
 * Hashed weights. A feature's window is the `width` adjacent weights from `hash & (size - 1)` on, one for each class,
 * so that one look-up serves all classes. No keys are kept, so windows overlap, and training tolerates that.
 */
import { allocate, type Memory } from "./memory.js";

/** A table as plain data. A worker that it is sent to shares its weights. */
export interface WeightTable {
  /** The number of windows, which is a power of two. */
  size: number;
  width: number;
  /** A finished model has bytes, and a model in training has floats. */
  type: "int8" | "float32";
  /** The real value of a stored weight of 1. */
  scale: number;
  /** The memory, with the weights at its start. */
  memory: Memory;
}

export type TableShape = Pick<WeightTable, "size" | "width" | "scale">;

/** Kernels read whole vectors, which is up to this many classes at once. */
export const VECTOR_LANES = 8;

/** The number of weights. It exceeds `size`, since the last window runs past that. */
export function weightCount({ size, width }: Pick<WeightTable, "size" | "width">): number {
  return size + Math.ceil(width / VECTOR_LANES) * VECTOR_LANES;
}

export function weightsOf(table: WeightTable): Int8Array | Float32Array {
  const { buffer } = table.memory;
  const length = weightCount(table);
  return table.type === "int8" ? new Int8Array(buffer, 0, length) : new Float32Array(buffer, 0, length);
}

/** Leaves room for the working space of each thread's scorer. */
const MOST_PAGES = 2 ** 12;

/**
 * Creates a table of zeros. Its memory is shared even in training, since unshared memory is detached as it grows, which
 * slows all typed arrays.
 */
export function createTable(type: WeightTable["type"], size: number, width: number): WeightTable {
  const bytes = weightCount({ size, width }) * (type === "int8" ? 1 : 4);
  return { size, width, type, scale: 1, memory: allocate(bytes, true, MOST_PAGES) };
}
