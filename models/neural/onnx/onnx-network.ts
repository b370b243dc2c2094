/** Runs a graph on onnxruntime, in padded batches of sentences. */

import type { Graph, NetworkInput, NetworkOutput, Port } from "../graph.js";
import { sliceRows } from "../matrix.js";
import type { Tensors } from "../tensor.js";
import { freeArrays } from "./free.js";
import { type OnnxTensor, openSession, type Runtime } from "./runtime.js";
import { toOnnx } from "./to-onnx.js";

export type OnnxNetwork = (inputs: readonly NetworkInput[]) => Promise<NetworkOutput[]>;

export async function onnxNetwork(graph: Graph, tensors: Tensors, runtime: Runtime): Promise<OnnxNetwork> {
  const session = await openSession(runtime, toOnnx(graph, tensors));
  return async (inputs) => {
    const lengths = Int32Array.from(inputs, ({ size }) => size);
    const nodes = Math.max(...lengths);
    const rows = inputs.length * nodes;

    function pad({ name, type }: Port): OnnxTensor {
      const widths = inputs.map(({ size, values }) => values[name].length / size);
      const columns = Math.max(...widths);
      const padded = new (type === "int32" ? Int32Array : Float32Array)(rows * columns);
      inputs.forEach(({ values: { [name]: values } }, sentence) => {
        const [width, start] = [widths[sentence], sentence * nodes * columns];
        if (width === columns) padded.set(values, start);
        else
          for (let from = 0, to = start; from < values.length; to += columns - width)
            for (const end = from + width; from < end; ) padded[to++] = values[from++];
      });
      return new runtime.Tensor(padded, [inputs.length, nodes, columns]);
    }

    const feeds = Object.fromEntries(graph.inputs.map((port) => [port.name, pad(port)]));
    const results = await session.run({ lengths: new runtime.Tensor(lengths, [inputs.length]), ...feeds });
    freeArrays(Object.values(feeds).map(({ data }) => data));
    return inputs.map(({ size }, sentence) =>
      graph.mapOutputs(({ name }) => {
        const values = results[name].data as Float32Array;
        return sliceRows({ rows, columns: values.length / rows, values }, sentence * nodes, size);
      }),
    );
  };
}
