/** Nearly all of training's arithmetic is products of matrices. A back end computes those. */
import type { Matrix } from "../matrix.js";

/** In the order of preference. The first two are optional packages. */
export const BACKEND_NAMES = ["tensorflow", "onnxruntime", "wasm"] as const;
export type BackendName = (typeof BACKEND_NAMES)[number];

/**
 * Sets `product`, with one of the operands transposed if asked. A back end may pack `right` once for consecutive
 * calls that pass the same object, so its values must not change between those.
 */
export type MatMul = (
  left: Matrix,
  right: Matrix,
  product: Matrix,
  transposed?: "left" | "right",
) => Promise<void>;
