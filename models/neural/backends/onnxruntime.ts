/** Products on onnxruntime, which uses the processor's widest vectors where WebAssembly has 128 bits. */
import type { Matrix } from "../matrix.js";
import { GraphBuilder } from "../onnx/graph-builder.js";
import { importRuntime, type OnnxTensor, openSession, type Session } from "../onnx/runtime.js";
import type { Backend } from "./backend.js";

function productGraph(transA: number, transB: number): Uint8Array {
  const graph = new GraphBuilder("product");
  const factors = ["left", "right"].map((name) => graph.input(name, "float32", [`${name}0`, `${name}1`]));
  graph.output("product", "float32", ["rows", "columns"], graph.node("Gemm", factors, { transA, transB }));
  return graph.toBytes();
}

export async function openOnnxRuntime(): Promise<Backend> {
  const runtime = await importRuntime();
  const [plain, leftTransposed, rightTransposed] = await Promise.all(
    [productGraph(0, 0), productGraph(1, 0), productGraph(0, 1)].map((graph) => openSession(runtime, graph)),
  );
  const view = ({ rows, columns, values }: Matrix): OnnxTensor => new runtime.Tensor(values, [rows, columns]);
  async function run(session: Session, left: Matrix, right: Matrix, product: Matrix): Promise<void> {
    await session.run({ left: view(left), right: view(right) }, { product: view(product) });
  }
  return {
    hold: (right, transposed) => ({
      multiply: (left, product) => run(transposed ? rightTransposed : plain, left, right, product),
      release: () => {},
    }),
    correlate: (left, right, product) => run(leftTransposed, left, right, product),
  };
}
