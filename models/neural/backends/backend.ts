/** Nearly all of training's arithmetic is products of matrices. A back end computes those. */
import type { Matrix } from "../matrix.js";

/** In the order of preference. The first two are optional packages. */
export const BACKEND_NAMES = ["tensorflow", "onnxruntime", "wasm"] as const;
export type BackendName = (typeof BACKEND_NAMES)[number];

/** The right-hand side of one product or of many. */
export interface Factor {
  multiply(left: Matrix, product: Matrix): Promise<void>;
  release(): void;
}

export interface Backend {
  /** `right` must not change until the factor is released. */
  hold(right: Matrix, transposed: boolean): Factor;
  /** The transpose of `left` times `right`, which is the gradient of a layer's weights. */
  correlate(left: Matrix, right: Matrix, product: Matrix): Promise<void>;
}
