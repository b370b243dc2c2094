/** The network as an ONNX graph of standard operators, for any batch size and sentence length. */
import { type Architecture, DIRECTIONS, FARTHEST, GATES, LEAK, lstmName } from "../architecture.js";
import type { Tensors } from "../tensor.js";
import { ELEMENT_TYPES, GraphBuilder, type Shape } from "./graph-builder.js";

export interface Port {
  name: string;
  type: "int32" | "float32";
  shape: Shape;
}

export function portsOf(architecture: Architecture): Record<"inputs" | "outputs", Port[]> {
  const { channels, labels, labelWidth, tagParts } = architecture;
  const perNode = (name: string, type: Port["type"], ...rest: Shape): Port => ({
    name,
    type,
    shape: ["batch", "nodes", ...rest],
  });
  return {
    inputs: [
      { name: "lengths", type: "int32", shape: ["batch"] },
      ...channels.map(({ name }) => perNode(name, "int32", `${name}_slots`)),
    ],
    outputs: [
      perNode("arc_scores", "float32", "nodes"),
      perNode("label_queries", "float32", labels, labelWidth + 1),
      perNode("label_keys", "float32", labelWidth + 1),
      ...(tagParts > 0 ? [perNode("tag_parts", "float32", tagParts)] : []),
    ],
  };
}

class NetworkGraph extends GraphBuilder {
  private readonly architecture: Architecture;
  private readonly tensors: Tensors;

  constructor(architecture: Architecture, tensors: Tensors) {
    super("parser");
    this.architecture = architecture;
    this.tensors = tensors;
    const { inputs, outputs } = portsOf(architecture);
    for (const { name, type, shape } of inputs) this.input(name, type, shape);
    const values = this.score(this.encode());
    for (const [i, { name, type, shape }] of outputs.entries()) this.output(name, type, shape, values[i]);
  }

  private encode(): string {
    const { channels, layers } = this.architecture;
    const embedded = channels.map(({ name }) =>
      this.node("ReduceSum", [this.tensor(name, name), this.integers([2])], { keepdims: 0 }),
    );
    // ONNX's LSTM has time as its first axis.
    let states = this.node("Transpose", [this.node("Concat", embedded, { axis: 2 })], { perm: [1, 0, 2] });
    for (let layer = 0; layer < layers; layer++) states = this.biLstm(layer, states);
    return this.node("Transpose", [states], { perm: [1, 0, 2] });
  }

  /** In the order of the output ports. */
  private score(states: string): string[] {
    const { labels, labelWidth, tagParts } = this.architecture;
    const role = (name: string): string =>
      this.node("LeakyRelu", [this.dense(name, states)], { alpha: { float: LEAK } });
    const dependents = role("arc_dependent");
    const keys = this.node("Transpose", [role("arc_head")], { perm: [0, 2, 1] });
    const bilinear = this.node("MatMul", [this.dense("arc_query", dependents), keys]);
    const byDistance = [this.dense("distance", dependents), this.distanceClasses(bilinear)];
    const queries = this.dense("label_query", role("label_dependent"));
    const one = this.constant(Float32Array.of(1), []);
    return [
      this.node("Add", [bilinear, this.node("GatherElements", byDistance, { axis: 2 })]),
      this.node("Reshape", [queries, this.integers([0, 0, labels, labelWidth + 1])]),
      this.node("Pad", [role("label_head"), this.integers([0, 0, 0, 0, 0, 1]), one]),
      ...(tagParts > 0 ? [this.dense("tag", states)] : []),
    ];
  }

  /** As floats: whole, or its `rows`. A runtime works a whole one out once, when it loads the graph. */
  private tensor(name: string, rows?: string): string {
    const tensor = this.tensors[name];
    const select = (whole: string): string => (rows ? this.node("Gather", [whole, rows]) : whole);
    const values = select(this.constant(tensor.values, [tensor.rows, tensor.columns], `${name}.values`));
    if (!("scales" in tensor)) return values;
    const scales = select(this.constant(tensor.scales, [tensor.rows, 1], `${name}.scales`));
    return this.node("Mul", [this.node("Cast", [values], { to: ELEMENT_TYPES.float32 }), scales]);
  }

  private dense(name: string, input: string): string {
    const weights = this.node("Transpose", [this.tensor(`${name}.weights`)]);
    return this.node("Add", [this.node("MatMul", [input, weights]), this.tensor(`${name}.bias`)]);
  }

  private biLstm(layer: number, input: string): string {
    const { hidden } = this.architecture;
    const stacked = (part: string, ...shape: number[]): string => {
      const halves = DIRECTIONS.map((direction) => this.tensor(`${lstmName(layer, direction)}.${part}`));
      return this.node("Reshape", [this.node("Concat", halves, { axis: 0 }), this.integers([2, ...shape])]);
    };
    const gates = GATES * hidden;
    // ONNX has a second bias, for the recurrent weights.
    const biases = this.node("Pad", [stacked("bias", gates), this.integers([0, 0, 0, gates])]);
    const states = this.node(
      "LSTM",
      [input, stacked("weights", gates, -1), stacked("recurrent", gates, hidden), biases, "lengths"],
      { direction: "bidirectional", hidden_size: hidden },
    );
    const byNode = this.node("Transpose", [states], { perm: [0, 2, 1, 3] });
    return this.node("Reshape", [byNode, this.integers([0, 0, 2 * hidden])]);
  }

  /** `distanceClass` for each of the arcs. */
  private distanceClasses(arcs: string): string {
    const shape = this.node("Shape", [arcs]);
    const nodes = this.node("Gather", [shape, this.integers(1)]);
    const heads = this.node("Range", [this.integers(0), nodes, this.integers(1)]);
    const distances = this.node("Sub", [heads, this.node("Unsqueeze", [heads, this.integers([1])])]);
    const clipped = this.node("Clip", [distances, this.integers(-FARTHEST), this.integers(FARTHEST)]);
    const exceptRoot = this.node("Mul", [clipped, this.node("Sign", [heads])]);
    return this.node("Expand", [this.node("Add", [exceptRoot, this.integers(FARTHEST)]), shape]);
  }
}

export function networkGraph(architecture: Architecture, tensors: Tensors): Uint8Array {
  return new NetworkGraph(architecture, tensors).toBytes();
}
