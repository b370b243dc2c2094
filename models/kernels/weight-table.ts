/**
 * Hashed weights. A feature owns the `width` adjacent weights from `hash & (size - 1)` on, one for each class,
 * so that one look-up serves all classes. No keys are kept: windows overlap, and training lives with that.
 */
import { allocate, type Memory } from "./memory.js";

/** Plain data. Sent to a worker, it shares its weights rather than copy them. */
export interface WeightTable {
  /** A power of two. */
  size: number;
  width: number;
  /** Bytes for a finished model, floats during training. */
  type: "int8" | "float32";
  /** What a stored weight of 1 is worth. */
  scale: number;
  /** The weights lie at its start. */
  memory: Memory;
}

export type TableShape = Pick<WeightTable, "size" | "width" | "scale">;

/** Kernels read whole vectors, which is up to this many classes at once. */
export const VECTOR_LANES = 8;

/** The last window runs past `size`. */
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

/** A table of zeros. Even one in training is shared: other memory is detached as it grows, which slows all typed arrays. */
export function createTable(type: WeightTable["type"], size: number, width: number): WeightTable {
  const bytes = weightCount({ size, width }) * (type === "int8" ? 1 : 4);
  return { size, width, type, scale: 1, memory: allocate(bytes, true, MOST_PAGES) };
}
