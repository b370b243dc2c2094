/** Embeds a word as a learnt mix of its vectors at several layers of a frozen encoder. */
import * as v from "valibot";
import type { Graph, Tracer } from "../../../../models/neural/graph.js";
import { linear, scalarMix } from "../../../../models/neural/layers.js";
import {
  ENCODER_SHAPE,
  ENCODER_SHAPE_SCHEMA,
  STEPS_PER_DEVIATION,
  VECTORS,
} from "../../../shared/attributes/vectors.js";
import { whole } from "../../../shared/contract/manifest.js";
import type { EncoderRole } from "../options.js";
import type { Allocate, EmbeddedSentence, Embedder, EmbedderConfig, NewNetwork } from "./embedder.js";

const SCHEMA = v.object({
  kind: v.literal("contextual"),
  name: v.literal("encoder"),
  ...ENCODER_SHAPE_SCHEMA.entries,
  /** The width that the mix is projected to, so that it does not dominate the other embeddings. */
  projection: v.optional(whole(1, 1024)),
});

/** The width of the mix, where the encoder is one input among others. */
const PROJECTION = 128;

/**
 * The initial scale of the mix where it is one input among others. At full scale, so wide an input would learn faster
 * than the other embeddings. This design followed a loss on myv_jr test.
 */
const QUIET_START = 0.2;

/** The standard score of each byte from -128. Looking it up is quicker than dividing. */
const DEVIATIONS = Float32Array.from({ length: 256 }, (_, i) => (i - 128) / STEPS_PER_DEVIATION);

export type ContextualConfig = v.InferOutput<typeof SCHEMA>;

export function encoderRoleOf(embedders: readonly EmbedderConfig[]): EncoderRole {
  const config = embedders.find((config): config is ContextualConfig => config.kind === "contextual");
  if (!config) return "none";
  return config.projection ? "extra" : "main";
}

export class ContextualEmbedder implements Embedder {
  static readonly schema = SCHEMA;
  static readonly uses = [VECTORS, ENCODER_SHAPE];
  readonly columns = ["form"] as const;
  readonly requires = [VECTORS];
  private readonly config: ContextualConfig;
  private readonly inputs: string[];

  constructor(config: ContextualConfig) {
    this.config = config;
    this.inputs = config.layers.map((layer) => `${config.name}_layer${layer}`);
  }

  static configure(network: NewNetwork): ContextualConfig[] {
    const shape = ENCODER_SHAPE.of(network);
    const projection = network.encoderRole === "extra" ? PROJECTION : undefined;
    return shape ? [{ kind: "contextual", name: "encoder", ...shape, projection }] : [];
  }

  fit(): ContextualConfig {
    return this.config;
  }

  /** Returns each layer's vectors. The root's vector is all zeros. */
  encode(
    sentence: EmbeddedSentence,
    allocate: Allocate = (length) => new Float32Array(length),
  ): Record<string, Float32Array> {
    const { width } = this.config;
    const vectors = sentence.hidden?.forms ? [] : VECTORS.require(sentence);
    const values: Record<string, Float32Array> = {};
    for (const [layer, input] of this.inputs.entries()) {
      const floats = allocate((sentence.words.length + 1) * width);
      for (let word = 0, at = width; word < vectors.length; word++) {
        const vector = vectors[word];
        for (let i = layer * width; i < (layer + 1) * width; i++) floats[at++] = DEVIATIONS[vector[i] + 128];
      }
      values[input] = floats;
    }
    return values;
  }

  embed(graph: Graph, dropout: number): Tracer {
    const { name, width, projection } = this.config;
    const layers = this.inputs.map((input) => graph.input(input, width));
    if (!projection) return scalarMix(graph, `${name}.mix`, layers);
    const mix = graph.dropout(
      scalarMix(graph, `${name}.mix`, layers, QUIET_START),
      Math.min(0.9, 2 * dropout),
    );
    return linear(graph, name, mix, projection);
  }

  describe(): object {
    return { inputs: this.inputs };
  }
}
