/** Embeds a word as a learnt mix of its vectors at several layers of a frozen encoder. */
import * as v from "valibot";
import type { InputWord } from "../../../../features/words/properties.js";
import type { Graph, Tracer } from "../../../../models/neural/graph.js";
import { linear, scalarMix } from "../../../../models/neural/layers.js";
import { whole } from "../../../shared/contract/manifest.js";
import { ENCODER_INFO } from "../../encoder/options.js";
import { STEPS_PER_DEVIATION } from "../../encoder/standardization.js";
import type { EncodedWord } from "../../encoder/state.js";
import type { Allocate, Embedder } from "./embedder.js";

const SCHEMA = v.object({
  kind: v.literal("contextual"),
  name: v.literal("encoder"),
  ...v.pick(ENCODER_INFO, ["layers", "width"]).entries,
  /** A width to narrow the mix to, so that it does not drown the other embeddings. */
  projection: v.optional(whole(1, 1024)),
});

/** At its full size, so wide an input would learn faster than the embeddings beside it. */
const QUIET_START = 0.2;

/** For each byte from -128. Looking up is quicker than dividing. */
const DEVIATIONS = Float32Array.from({ length: 256 }, (_, i) => (i - 128) / STEPS_PER_DEVIATION);

export type ContextualConfig = v.InferOutput<typeof SCHEMA>;

export class ContextualEmbedder implements Embedder {
  static readonly schema = SCHEMA;
  readonly columns = ["form"] as const;
  private readonly config: ContextualConfig;
  private readonly inputs: string[];

  constructor(config: ContextualConfig) {
    this.config = config;
    this.inputs = config.layers.map((layer) => `${config.name}_layer${layer}`);
  }

  fit(): ContextualConfig {
    return this.config;
  }

  /** The root has zeros. */
  encode(
    words: readonly InputWord[],
    allocate: Allocate = (length) => new Float32Array(length),
  ): Record<string, Float32Array> {
    const { width } = this.config;
    const values: Record<string, Float32Array> = {};
    for (const [layer, input] of this.inputs.entries()) {
      const floats = allocate((words.length + 1) * width);
      for (let word = 0, at = width; word < words.length; word++) {
        const { vector } = words[word] as EncodedWord;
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
