/** What every family of encoders provides, and the checks that their configs share. */

import * as v from "valibot";
import type { EncoderTensors, LayerWriter } from "./layer-writer.js";

/** An encoder's shape, from its `config.json`, and how to run it. */
export interface Architecture {
  /** The number of layers. */
  depth: number;
  /** The width of a layer's output. */
  width: number;
  /** The width inside a layer's feed-forward network. */
  innerWidth: number;
  /** The longest sequence that the encoder reads, which its positions and `MAX_LENGTH` limit. */
  maxLength: number;
  /** The tensor with a row for each piece, and the width of its rows. */
  embeddings: { name: string; width: number };
  /** The position embeddings, row after row. Absent if the attention layers encode positions themselves. */
  positions?(tensors: EncoderTensors): Float32Array;
  /** Writes one layer after another, and yields the output of each, as `hidden_states` in `transformers` has it. */
  layers(writer: LayerWriter, embeddings: string): Iterable<string>;
}

export type ConfigJson = Record<string, unknown>;

export const MAX_LENGTH = 512;

/** The operator in onnxruntime for each activation. */
export const ACTIVATIONS = {
  gelu: "com.microsoft.Gelu",
  gelu_new: "com.microsoft.FastGelu",
  gelu_pytorch_tanh: "com.microsoft.FastGelu",
  relu: "Relu",
};

export type Activation = keyof typeof ACTIVATIONS;

export const ACTIVATION = v.optional(v.picklist(Object.keys(ACTIVATIONS) as Activation[]), "gelu");

export const size = (least: number, most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));

/** The config keys that all families have. */
export const SHAPE = {
  hidden_size: size(4, 4096),
  intermediate_size: size(1, 16_384),
  num_hidden_layers: size(1, 64),
  num_attention_heads: size(1, 128),
  max_position_embeddings: size(20, 2 ** 20),
};
