/** Writes the parts that transformers are made of into an ONNX graph. Methods take and return the names of values. */
import type { ModelWriter } from "../../neural/onnx/model-writer.js";
import type { Attention } from "./attention.js";
import { MULTIPLIERS, type Precision } from "./products.js";

/** An encoder's tensors, by their names in a checkpoint that has no head. */
export interface EncoderTensors {
  has(name: string): boolean;
  read(name: string, ...shape: number[]): Float32Array;
  readRow(name: string, row: number, width: number): Float32Array;
}

export interface Dense {
  name: string;
  rows: number;
  hasBias: boolean;
  /** Selects one of several equal parts of a fused layer. `rows` then counts the rows of one part. */
  part?: [index: number, of: number];
}

export class LayerWriter {
  readonly onnx: ModelWriter;
  private readonly tensors: EncoderTensors;
  private readonly precision: Precision;
  readonly attention: Attention;

  constructor(onnx: ModelWriter, tensors: EncoderTensors, precision: Precision, attention: Attention) {
    this.onnx = onnx;
    this.tensors = tensors;
    this.precision = precision;
    this.attention = attention;
  }

  add(left: string, right: string): string {
    return this.onnx.node("Add", [left, right]);
  }

  /** Returns a writer of dense layers that read `x`, whose width is `columns`. They share the work of quantizing it. */
  denseOn(x: string, columns: number): (layer: Dense) => string {
    const times = MULTIPLIERS[this.precision](this.onnx, x, columns);
    return ({ name, rows, hasBias, part: [index, parts] = [0, 1] }) => {
      const partOf = (values: Float32Array): Float32Array =>
        values.slice((index * values.length) / parts, ((index + 1) * values.length) / parts);
      const weights = this.tensors.read(`${name}.weight`, parts * rows, columns);
      const product = times({ rows, columns, values: parts > 1 ? partOf(weights) : weights });
      if (!hasBias) return product;
      const bias = partOf(this.tensors.read(`${name}.bias`, parts * rows));
      return this.add(product, this.onnx.constant(bias, [rows]));
    };
  }

  layerNorm(x: string, name: string, width: number, epsilon: number, hasBias: boolean): string {
    // Checkpoints that were converted from TensorFlow keep its names.
    const names = this.tensors.has(`${name}.gamma`) ? ["gamma", "beta"] : ["weight", "bias"];
    const parameters = names
      .slice(0, hasBias ? 2 : 1)
      .map((parameter) => this.onnx.constant(this.tensors.read(`${name}.${parameter}`, width), [width]));
    return this.onnx.node("LayerNormalization", [x, ...parameters], { epsilon: { float: epsilon } });
  }
}
