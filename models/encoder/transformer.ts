/** An encoder's layers as an ONNX graph, and its embeddings, which are too large for one and are read a row at a time. */

import type { Port } from "../neural/graph.js";
import { ModelWriter } from "../neural/onnx/model-writer.js";
import { ACTIVATIONS, type EncoderConfig } from "./config.js";
import { MULTIPLIERS, type Precision } from "./products.js";
import type { Weights } from "./weights.js";

const WORDS = "embeddings.word_embeddings.weight";

export class Transformer {
  /** The longest sequence that it has positions for, or that is worth its time. */
  readonly maxLength: number;
  private readonly config: EncoderConfig;
  private readonly weights: Weights;
  /** A checkpoint with a head has the encoder under a name such as `roberta.`. */
  private readonly prefix: string;
  private readonly positions: Float32Array;

  constructor(config: EncoderConfig, weights: Weights) {
    const { max_position_embeddings: count, hidden_size: width, firstPosition } = config;
    this.config = config;
    this.weights = weights;
    this.prefix =
      this.weights
        .names()
        .find((name) => name.endsWith(WORDS))
        ?.slice(0, -WORDS.length) ?? "";
    this.maxLength = Math.min(512, count - firstPosition);
    const types = "embeddings.token_type_embeddings.weight";
    const type = this.has(types) ? this.row(types, 0) : new Float32Array(width);
    this.positions = this.read("embeddings.position_embeddings.weight", count, width)
      .subarray(firstPosition * width, (firstPosition + this.maxLength) * width)
      .map((value, i) => value + type[i % width]);
  }

  /** Writes the graph's input for one sequence. */
  embed(pieces: readonly number[], target: Float32Array): void {
    const { positions } = this;
    for (let position = 0, at = 0; position < pieces.length; position++) {
      const row = this.row(WORDS, pieces[position]);
      for (let i = 0; i < row.length; i++, at++) target[at] = row[i] + positions[at];
    }
  }

  /** It has an output `layerN` for each of `layers`, which count from 1, and no layer above those. */
  toOnnx(layers: readonly number[], precision: Precision): Uint8Array {
    const { names, hidden_size: width, intermediate_size: inner, ...config } = this.config;
    const writer = new ModelWriter("encoder");
    const { node, constant } = writer;
    const vector = (name: string, size: number): string => constant(this.read(name, size), [size]);

    /** The layers that read `x`, whose width is `columns`. */
    const denseOn = (x: string, columns: number): ((name: string, rows: number) => string) => {
      const times = MULTIPLIERS[precision](writer, x, columns);
      return (name, rows) =>
        node("Add", [
          times({ rows, columns, values: this.read(`${name}.weight`, rows, columns) }),
          vector(`${name}.bias`, rows),
        ]);
    };
    const normalized = (name: string, x: string): string => {
      const parameters = this.has(`${name}.gamma`) ? ["gamma", "beta"] : ["weight", "bias"];
      const inputs = [x, ...parameters.map((parameter) => vector(`${name}.${parameter}`, width))];
      return node("LayerNormalization", inputs, { epsilon: { float: config.layer_norm_eps } });
    };

    const port = (name: string): Port => ({ name, type: "float32", shape: ["batch", "pieces", width] });
    const lengths = writer.input({ name: "lengths", type: "int32", shape: ["batch"] });
    let states = normalized("embeddings.LayerNorm", writer.input(port("embeddings")));
    for (let layer = 0; layer < Math.max(...layers); layer++) {
      const own = (part: keyof typeof names): string => `${names.layer}.${layer}.${names[part]}`;
      const project = denseOn(states, width);
      const projections = [own("query"), own("key"), own("value")].map((name) => project(name, width));
      const heads = { num_heads: config.num_attention_heads };
      const attended = node("com.microsoft.MultiHeadAttention", [...projections, "", lengths], heads);
      states = normalized(
        own("attentionNorm"),
        node("Add", [states, denseOn(attended, width)(own("attended"), width)]),
      );
      const expanded = node(ACTIVATIONS[config.hidden_act], [denseOn(states, width)(own("expanded"), inner)]);
      states = normalized(
        own("outputNorm"),
        node("Add", [states, denseOn(expanded, inner)(own("output"), width)]),
      );
      if (layers.includes(layer + 1)) writer.output(port(`layer${layer + 1}`), states);
    }
    return writer.toBytes();
  }

  private has(name: string): boolean {
    return this.weights.has(this.prefix + name);
  }

  private read(name: string, ...shape: number[]): Float32Array {
    return this.weights.read(this.prefix + name, shape);
  }

  private row(name: string, row: number): Float32Array {
    const [rows] = this.weights.shapeOf(this.prefix + name);
    return this.weights.read(this.prefix + name, [rows, this.config.hidden_size], row);
  }
}
