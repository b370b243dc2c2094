/** Exports a graph as standard ONNX operators, for any batch size and sentence length. */
import {
  GATES,
  type Graph,
  MAX_DISTANCE,
  NEGATIVE_SLOPE,
  type Operations,
  type Parameter,
  type Port,
} from "../graph.js";
import type { Tensors } from "../tensor.js";
import { ELEMENT_TYPES, ModelWriter } from "./model-writer.js";

export function portsOf({ inputs, outputs }: Graph): Record<"inputs" | "outputs", Port[]> {
  const batched = ({ name, type, shape }: Port): Port => ({
    name,
    type,
    shape: ["batch", "nodes", ...shape],
  });
  return {
    inputs: [{ name: "lengths", type: "int32", shape: ["batch"] }, ...inputs.map(batched)],
    outputs: outputs.map(batched),
  };
}

/** Returns the operations as ONNX nodes. A value is the name of a tensor of batch × nodes × columns. */
function onnxOperations({ node, constant, integers }: ModelWriter, tensors: Tensors): Operations<string> {
  /** Reads a parameter as floats, whole or only its `rows`. A runtime converts a whole one once, when it loads the graph. */
  function read({ name }: Parameter, rows?: string): string {
    const tensor = tensors[name];
    const select = (whole: string): string => (rows ? node("Gather", [whole, rows]) : whole);
    const values = select(constant(tensor.values, [tensor.rows, tensor.columns], `${name}.values`));
    if (!("scales" in tensor)) return values;
    const scales = select(constant(tensor.scales, [tensor.rows, 1], `${name}.scales`));
    return node("Mul", [node("Cast", [values], { to: ELEMENT_TYPES.float32 }), scales]);
  }

  function distanceBuckets(shape: string): string {
    const heads = node("Range", [integers(0), node("Gather", [shape, integers(1)]), integers(1)]);
    const distances = node("Sub", [heads, node("Unsqueeze", [heads, integers([1])])]);
    const clipped = node("Clip", [distances, integers(-MAX_DISTANCE), integers(MAX_DISTANCE)]);
    const exceptRoot = node("Mul", [clipped, node("Sign", [heads])]);
    return node("Expand", [node("Add", [exceptRoot, integers(MAX_DISTANCE)]), shape]);
  }

  return {
    input: (name) => name,
    embed: (name, table) => node("ReduceSum", [read(table, name), integers([2])], { keepdims: 0 }),
    affine: (x, weights, bias) =>
      node("Add", [node("MatMul", [x, node("Transpose", [read(weights)])]), read(bias)]),
    weightedSum(terms, weights) {
      const row = read(weights);
      const weight = (i: number): string => node("Gather", [row, integers(i)], { axis: 1 });
      return terms.map((term, i) => node("Mul", [term, weight(i)])).reduce((a, b) => node("Add", [a, b]));
    },
    add: (x, y) => node("Add", [x, y]),
    leakyRelu: (x) => node("LeakyRelu", [x], { alpha: { float: NEGATIVE_SLOPE } }),
    dropout: (x) => x,
    concat: (parts) => node("Concat", parts, { axis: 2 }),
    appendOne: (x) => node("Pad", [x, integers([0, 0, 0, 0, 0, 1]), constant(Float32Array.of(1), [])]),
    lstm(x, { weights, bias, recurrent, isReversed }) {
      // ONNX's LSTM has time as its first axis, an axis of directions, and a second bias for the recurrent weights.
      const swapAxes = (value: string): string => node("Transpose", [value], { perm: [1, 0, 2] });
      const matrices = [weights, recurrent].map((matrix) => node("Unsqueeze", [read(matrix), integers([0])]));
      const biases = node("Pad", [read(bias), integers([0, 0, 0, GATES * recurrent.columns])]);
      const attributes = { direction: isReversed ? "reverse" : "forward", hidden_size: recurrent.columns };
      const states = node("LSTM", [swapAxes(x), ...matrices, biases, "lengths"], attributes);
      return swapAxes(node("Squeeze", [states, integers([1])]));
    },
    arcScores(queries, keys, distances) {
      const bilinear = node("MatMul", [queries, node("Transpose", [keys], { perm: [0, 2, 1] })]);
      const buckets = distanceBuckets(node("Shape", [bilinear]));
      return node("Add", [bilinear, node("GatherElements", [distances, buckets], { axis: 2 })]);
    },
  };
}

export function toOnnx(graph: Graph, tensors: Tensors): Uint8Array {
  const writer = new ModelWriter("parser");
  const { inputs, outputs } = portsOf(graph);
  for (const port of inputs) writer.input(port);
  const values = graph.evaluate(onnxOperations(writer, tensors));
  for (const port of outputs) {
    const [value, nodeShape] = [values[port.name], port.shape.slice(2) as number[]];
    writer.output(
      port,
      nodeShape.length > 1 ? writer.node("Reshape", [value, writer.integers([0, 0, ...nodeShape])]) : value,
    );
  }
  return writer.toBytes();
}
