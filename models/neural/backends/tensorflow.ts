/** Products on TensorFlow.js: its WebAssembly back end, or its native one. */
import { createRequire } from "node:module";
import type * as TensorFlow from "@tensorflow/tfjs-core";
import { type Matrix, transposeInto } from "../matrix.js";
import type { Backend, Factor } from "./backend.js";

const require = createRequire(import.meta.url);

class TensorFlowBackend implements Backend {
  private readonly tf: typeof TensorFlow;
  private scratch = new Float32Array();

  constructor(tf: typeof TensorFlow) {
    this.tf = tf;
  }

  /** The WebAssembly back end packs a right-hand side on first use, and keeps it for as long as the tensor lives. */
  hold(right: Matrix, transposed: boolean): Factor {
    const { tf } = this;
    const held = this.upload(transposed ? this.transpose(right) : right);
    return {
      multiply: async (left, product) => {
        tf.tidy(() => product.values.set(tf.matMul(this.upload(left), held).dataSync()));
      },
      release: () => held.dispose(),
    };
  }

  async correlate(left: Matrix, right: Matrix, product: Matrix): Promise<void> {
    const factor = this.hold(right, false);
    await factor.multiply(this.transpose(left), product);
    factor.release();
  }

  private upload({ rows, columns, values }: Matrix): TensorFlow.Tensor2D {
    return this.tf.tensor2d(values, [rows, columns]);
  }

  /** Valid until the next call. With its own transpose flags, `matMul` is ten times slower. */
  private transpose(matrix: Matrix): Matrix {
    const { rows, columns, values } = matrix;
    if (this.scratch.length < values.length) this.scratch = new Float32Array(values.length);
    transposeInto(this.scratch, matrix);
    return { rows: columns, columns: rows, values: this.scratch.subarray(0, values.length) };
  }
}

async function open(tf: typeof TensorFlow, name: string): Promise<Backend> {
  tf.enableProdMode();
  if (!(await tf.setBackend(name))) throw new Error(`TensorFlow.js cannot start its ${name} back end`);
  return new TensorFlowBackend(tf);
}

export async function openWasm(): Promise<Backend> {
  require("@tensorflow/tfjs-backend-wasm");
  return open(require("@tensorflow/tfjs-core"), "wasm");
}

export async function openTensorFlow(): Promise<Backend> {
  process.env.TF_CPP_MIN_LOG_LEVEL ??= "2";
  return open(require("@tensorflow/tfjs-node"), "tensorflow");
}
