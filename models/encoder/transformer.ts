/** An encoder's layers as an ONNX graph. Its embeddings are too large for the graph, and are read a row at a time. */
import type { Port } from "../neural/graph.js";
import { ModelWriter } from "../neural/onnx/model-writer.js";
import type { Architecture } from "./architectures/architecture.js";
import { type Packing, packedAttention, paddedAttention } from "./architectures/attention.js";
import type { EncoderTensors } from "./architectures/layer-writer.js";
import { LayerWriter } from "./architectures/layer-writer.js";
import type { Precision } from "./architectures/products.js";
import type { Weights } from "./weights.js";

/** A checkpoint with a head has the encoder under a prefix such as `roberta.`. */
function withoutPrefix(weights: Weights, known: string): EncoderTensors {
  const prefix =
    weights
      .names()
      .find((name) => name.endsWith(known))
      ?.slice(0, -known.length) ?? "";
  return {
    has: (name) => weights.has(prefix + name),
    read: (name, ...shape) => weights.read(prefix + name, shape),
    readRow: (name, row, width) =>
      weights.read(prefix + name, [weights.shapeOf(prefix + name)[0], width], row),
  };
}

export class Transformer {
  readonly architecture: Architecture;
  private readonly tensors: EncoderTensors;
  private readonly positions: Float32Array | undefined;

  constructor(architecture: Architecture, weights: Weights) {
    this.architecture = architecture;
    this.tensors = withoutPrefix(weights, architecture.embeddings.name);
    this.positions = architecture.positions?.(this.tensors);
  }

  embeddingOf(piece: number): Float32Array {
    const { name, width } = this.architecture.embeddings;
    return this.tensors.readRow(name, piece, width);
  }

  /** Writes the graph's input for one sequence. */
  embed(pieces: readonly number[], target: Float32Array): void {
    const { positions } = this;
    const { width } = this.architecture.embeddings;
    for (const [position, piece] of pieces.entries()) target.set(this.embeddingOf(piece), position * width);
    if (positions) for (let i = 0; i < pieces.length * width; i++) target[i] += positions[i];
  }

  /** The graph has an output `layerN` for each of `layers`, which count from 1, and no layer above those. */
  toOnnx(layers: readonly number[], precision: Precision, packing?: Packing): Uint8Array {
    const { architecture } = this;
    const onnx = new ModelWriter("encoder");
    const port = (name: string, width: number): Port => ({
      name,
      type: "float32",
      shape: [packing?.rows ?? "batch", packing?.length ?? "pieces", width],
    });
    const attention = packing ? packedAttention(onnx, packing, architecture.width) : paddedAttention(onnx);
    const embeddings = onnx.input(port("embeddings", architecture.embeddings.width));
    // Core ML lacks the Identity of an output, which onnxruntime removes only if nothing else reads its input.
    const copyOf = (states: string): string =>
      packing
        ? onnx.node("Reshape", [states, onnx.integers([packing.rows, packing.length, architecture.width])])
        : states;
    let layer = 0;
    for (const states of architecture.layers(
      new LayerWriter(onnx, this.tensors, precision, attention),
      embeddings,
    )) {
      if (layers.includes(++layer)) onnx.output(port(`layer${layer}`, architecture.width), copyOf(states));
      if (layer === Math.max(...layers)) break;
    }
    return onnx.toBytes();
  }
}
