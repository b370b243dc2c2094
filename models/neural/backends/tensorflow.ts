/** Products on native TensorFlow, through the optional package `@tensorflow/tfjs-node`. */
import { createRequire } from "node:module";
import type * as TensorFlow from "@tensorflow/tfjs-core";
import type { Matrix } from "../matrix.js";
import type { MatMul } from "./backend.js";

/** @internal Returns a product on this TensorFlow module. Tests pass a stand-in for the package. */
export async function productsOn(tf: typeof TensorFlow): Promise<MatMul> {
  tf.enableProdMode();
  if (!(await tf.setBackend("tensorflow"))) throw new Error("TensorFlow.js cannot start its native back end");
  const upload = ({ rows, columns, values }: Matrix): TensorFlow.Tensor2D =>
    tf.tensor2d(values, [rows, columns]);
  // Each step of an LSTM has the same right operand, which is then copied only once.
  let last: { right: Matrix; tensor: TensorFlow.Tensor2D } | undefined;
  return async (left, right, product, transposed) => {
    if (last?.right !== right) {
      last?.tensor.dispose();
      last = { right, tensor: upload(right) };
    }
    const { tensor } = last;
    tf.tidy(() => {
      product.values.set(
        tf.matMul(upload(left), tensor, transposed === "left", transposed === "right").dataSync(),
      );
    });
  };
}

export async function openTensorFlow(): Promise<MatMul> {
  process.env.TF_CPP_MIN_LOG_LEVEL ??= "2";
  return productsOn(createRequire(import.meta.url)("@tensorflow/tfjs-node"));
}
