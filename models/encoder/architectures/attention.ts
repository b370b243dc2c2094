/** The two ways in which an encoder's graph takes its sequences, each with its own attention. */
import type { ModelWriter } from "../../neural/onnx/model-writer.js";

/** `projections` are the query, key and value. `bias` is added to the score of each pair of positions. */
export type Attention = (projections: string[], heads: number, bias?: string) => string;

/** The fixed shape of a graph in which each row holds several sequences, end to end. */
export interface Packing {
  rows: number;
  length: number;
}

/** The score of a piece of another sequence. It fits the 16-bit floats that some devices compute in. */
const MASKED_SCORE = -1e4;

/** Each row is one padded sequence, whose length is in the input `lengths`. The fused operator is the fastest on a CPU. */
export function paddedAttention(onnx: ModelWriter): Attention {
  const lengths = onnx.input({ name: "lengths", type: "int32", shape: ["batch"] });
  return (projections, heads, bias) =>
    onnx.node("com.microsoft.MultiHeadAttention", [...projections, "", lengths, ...(bias ? [bias] : [])], {
      num_heads: heads,
    });
}

/** The input `sequences` numbers each piece's sequence. It uses only the standard operators, which every device has. */
export function packedAttention(onnx: ModelWriter, { rows, length }: Packing, width: number): Attention {
  const { node, integers } = onnx;
  const scalar = (value: number): string => onnx.constant(Float32Array.of(value), []);
  const sequences = onnx.input({ name: "sequences", type: "float32", shape: [rows, 1, length, 1] });
  const difference = node("Sub", [sequences, node("Reshape", [sequences, integers([rows, 1, 1, length])])]);
  const mask = node("Mul", [
    node("Clip", [node("Mul", [difference, difference]), scalar(0), scalar(1)]),
    scalar(MASKED_SCORE),
  ]);
  return ([query, key, value], heads, bias) => {
    const byHead = (x: string, perm: number[]): string =>
      node("Transpose", [node("Reshape", [x, integers([rows, length, heads, width / heads])])], { perm });
    const scaled = node("Mul", [query, scalar(Math.sqrt(heads / width))]);
    const scores = node("MatMul", [byHead(scaled, [0, 2, 1, 3]), byHead(key, [0, 2, 3, 1])]);
    const weights = node("Softmax", [node("Add", [scores, bias ? node("Add", [mask, bias]) : mask])], {
      axis: 3,
    });
    const attended = node("Transpose", [node("MatMul", [weights, byHead(value, [0, 2, 1, 3])])], {
      perm: [0, 2, 1, 3],
    });
    return node("Reshape", [attended, integers([rows, length, width])]);
  };
}
