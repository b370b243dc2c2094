/** Products on TensorFlow.js: its WebAssembly back end, or its native one. */
import { createRequire } from "node:module";
import type * as TensorFlow from "@tensorflow/tfjs-core";
import type { Matrix } from "../matrix.js";
import type { MatMul } from "./backend.js";

const require = createRequire(import.meta.url);

/** Tiles keep both the reads and the writes in the cache. */
const TILE = 16;
let scratch = new Float32Array();

/** Valid until the next call. With its own transpose flags, `tf.matMul` is ten times slower. */
function transpose({ rows, columns, values }: Matrix): Matrix {
  if (scratch.length < values.length) scratch = new Float32Array(values.length);
  const target = scratch.subarray(0, values.length);
  for (let top = 0; top < rows; top += TILE) {
    const bottom = Math.min(top + TILE, rows);
    for (let column = 0; column < columns; column++) {
      for (let row = top; row < bottom; row++) target[column * rows + row] = values[row * columns + column];
    }
  }
  return { rows: columns, columns: rows, values: target };
}

async function open(tf: typeof TensorFlow, name: string): Promise<MatMul> {
  tf.enableProdMode();
  if (!(await tf.setBackend(name))) throw new Error(`TensorFlow.js cannot start its ${name} back end`);
  function upload(matrix: Matrix, isTransposed: boolean): TensorFlow.Tensor2D {
    const { rows, columns, values } = isTransposed ? transpose(matrix) : matrix;
    return tf.tensor2d(values, [rows, columns]);
  }
  // The WebAssembly back end packs a right operand on first use, and keeps that for as long as the tensor lives.
  let last: { right: Matrix; transposed?: string; tensor: TensorFlow.Tensor2D } | undefined;
  return async (left, right, product, transposed) => {
    if (last?.right !== right || last.transposed !== transposed) {
      last?.tensor.dispose();
      last = { right, transposed, tensor: upload(right, transposed === "right") };
    }
    const { tensor } = last;
    tf.tidy(() => product.values.set(tf.matMul(upload(left, transposed === "left"), tensor).dataSync()));
  };
}

export async function openWasm(): Promise<MatMul> {
  require("@tensorflow/tfjs-backend-wasm");
  return open(require("@tensorflow/tfjs-core"), "wasm");
}

export async function openTensorFlow(): Promise<MatMul> {
  process.env.TF_CPP_MIN_LOG_LEVEL ??= "2";
  return open(require("@tensorflow/tfjs-node"), "tensorflow");
}
