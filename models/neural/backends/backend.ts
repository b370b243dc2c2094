/** Nearly all of training's arithmetic is products of matrices. A back end computes those. */
import type { FloatProduct } from "../../kernels/float-product.js";
import type { Matrix } from "../matrix.js";

/** The back ends, of which the first two are optional packages. Models store these names. */
export const BACKEND_NAMES = ["tensorflow", "onnxruntime", "wasm"] as const;
export type BackendName = (typeof BACKEND_NAMES)[number];

export type MatMul = (...operands: Parameters<FloatProduct>) => Promise<void>;

/**
 * Returns the function after checking one product. A native package may load and still fail, as tfjs-node does on Node
 * 23 and later.
 */
export async function tested(matMul: MatMul): Promise<MatMul> {
  const matrix = (...values: number[]): Matrix => ({
    rows: 2,
    columns: 2,
    values: Float32Array.from(values),
  });
  const product = matrix(0, 0, 0, 0);
  await matMul(matrix(1, 2, 3, 4), matrix(5, 6, 7, 8), product);
  if (product.values.join() !== "19,22,43,50") throw new Error("it gives a wrong matrix product");
  return matMul;
}

/** Returns one line on why an optional package failed, or undefined if it is simply not installed. */
export function causeOfFailure(error: unknown): string | undefined {
  const [line] = (error instanceof Error ? error.message : String(error)).split("\n");
  return /^Cannot find (module|package) '(@tensorflow\/tfjs|onnxruntime)-node'/.test(line) ? undefined : line;
}
