/** Products on onnxruntime, which uses the processor's widest vectors where WebAssembly has 128 bits. */
import type { Port } from "../graph.js";
import type { Matrix } from "../matrix.js";
import { ModelWriter } from "../onnx/model-writer.js";
import { isNode } from "../onnx/node-modules.js";
import {
  importRuntime,
  type OnnxTensor,
  openSession,
  type Runtime,
  runtimeAdvice,
  type Session,
} from "../onnx/runtime.js";
import { causeOfFailure, type MatMul, tested } from "./backend.js";

/**
 * Returns onnxruntime-node if it is installed and works. Otherwise it returns a warning, unless this system has no
 * build of it.
 */
export async function findRuntime(): Promise<{ runtime?: Runtime; warning?: string }> {
  try {
    await tested(await openOnnxRuntime());
    return { runtime: await importRuntime() };
  } catch (error) {
    const advice = await runtimeAdvice();
    if (advice === undefined) return {};
    const cause = isNode && causeOfFailure(error);
    return {
      warning: cause
        ? `onnxruntime fails here (${cause}), so parsing is several times slower`
        : `to parse several times faster, ${advice}`,
    };
  }
}

export async function openOnnxRuntime(): Promise<MatMul> {
  const runtime = await importRuntime();
  function gemm(transA: number, transB: number): Promise<Session> {
    const writer = new ModelWriter("product");
    const port = (name: string): Port => ({ name, type: "float32", shape: [`${name}0`, `${name}1`] });
    const operands = [writer.input(port("left")), writer.input(port("right"))];
    writer.output(port("product"), writer.node("Gemm", operands, { transA, transB }));
    return openSession(runtime, writer.toBytes());
  }
  const sessions = { neither: await gemm(0, 0), left: await gemm(1, 0), right: await gemm(0, 1) };
  const view = ({ rows, columns, values }: Matrix): OnnxTensor => new runtime.Tensor(values, [rows, columns]);
  return async (left, right, product, transposed) => {
    const session = sessions[transposed ?? "neither"];
    await session.run({ left: view(left), right: view(right) }, { product: view(product) });
  };
}
