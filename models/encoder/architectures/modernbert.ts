/** ModernBERT (Warner et al. 2024): rotary positions, local and global attention, a gated activation, and norms before each part. */
import * as v from "valibot";
import type { ModelWriter } from "../../neural/onnx/model-writer.js";
import {
  ACTIVATION,
  ACTIVATIONS,
  type Architecture,
  type ConfigJson,
  MAX_LENGTH,
  SHAPE,
  size,
} from "./architecture.js";
import type { LayerWriter } from "./layer-writer.js";

const THETA = v.pipe(v.number(), v.minValue(1));
const ROPE = v.nullish(
  v.object({ rope_type: v.optional(v.literal("default")), rope_theta: v.optional(THETA) }),
);

/** `transformers` 4 writes the keys that begin with `global` and `local`, and version 5 `layer_types` and `rope_parameters`. */
const CONFIG = v.pipe(
  v.object({
    ...SHAPE,
    hidden_activation: ACTIVATION,
    norm_eps: v.optional(v.number(), 1e-5),
    norm_bias: v.optional(v.boolean(), false),
    attention_bias: v.optional(v.boolean(), false),
    mlp_bias: v.optional(v.boolean(), false),
    local_attention: v.optional(size(2, 2 ** 20), 128),
    global_attn_every_n_layers: v.optional(size(1, 64), 3),
    global_rope_theta: v.optional(THETA, 160_000),
    local_rope_theta: v.optional(THETA, 10_000),
    layer_types: v.nullish(v.array(v.picklist(["full_attention", "sliding_attention"]))),
    rope_parameters: v.nullish(v.object({ full_attention: ROPE, sliding_attention: ROPE })),
    rope_scaling: v.nullish(v.null()),
    is_causal: v.nullish(v.literal(false)),
  }),
  // A rotation takes a head's dimensions in pairs.
  v.forward(
    v.check((config) => config.hidden_size % (2 * config.num_attention_heads) === 0),
    ["num_attention_heads"],
  ),
);

/** The score of a masked position. It is finite, so that padding, which may see no piece at all, gives no NaN. */
const MASKED_SCORE = -1e9;

/** Returns a writer of the rotary position embedding (Su et al. 2021) of a query or key. */
function rotation(onnx: ModelWriter, theta: number, heads: number, headWidth: number): (x: string) => string {
  const pairs = headWidth / 2;
  const angles = Array.from(
    { length: MAX_LENGTH * pairs },
    (_, i) => Math.floor(i / pairs) / theta ** ((i % pairs) / pairs),
  );
  const tables = [Math.cos, Math.sin].map((wave) =>
    onnx.constant(Float32Array.from(angles, wave), [MAX_LENGTH, pairs]),
  );
  const firstPosition = onnx.integers([0]);
  return (x) =>
    onnx.node("com.microsoft.RotaryEmbedding", [x, firstPosition, ...tables], {
      num_heads: heads,
      rotary_embedding_dim: headWidth,
    });
}

/** The attention bias that hides all pieces further away than `reach`, at the length of `sequences`. */
function localWindow(onnx: ModelWriter, reach: number, sequences: string): string {
  const biases = Float32Array.from({ length: MAX_LENGTH ** 2 }, (_, i) =>
    Math.abs(Math.floor(i / MAX_LENGTH) - (i % MAX_LENGTH)) > reach ? MASKED_SCORE : 0,
  );
  const ends = onnx.node("Gather", [onnx.node("Shape", [sequences]), onnx.integers([1, 1])]);
  const whole = onnx.constant(biases, [1, 1, MAX_LENGTH, MAX_LENGTH]);
  return onnx.node("Slice", [whole, onnx.integers([0, 0]), ends, onnx.integers([2, 3])]);
}

export function modernbert(json: ConfigJson): Architecture {
  const config = v.parse(CONFIG, json);
  const { hidden_size: width, intermediate_size: innerWidth, num_hidden_layers: depth } = config;
  const { num_attention_heads: heads, rope_parameters: rope } = config;
  const isLocal = (layer: number): boolean =>
    config.layer_types
      ? config.layer_types[layer] === "sliding_attention"
      : layer % config.global_attn_every_n_layers !== 0;

  function* layers(writer: LayerWriter, embeddings: string): Generator<string> {
    const { onnx } = writer;
    const normalized = (x: string, name: string): string =>
      writer.layerNorm(x, name, width, config.norm_eps, config.norm_bias);
    const global = {
      rotate: rotation(
        onnx,
        rope?.full_attention?.rope_theta ?? config.global_rope_theta,
        heads,
        width / heads,
      ),
      bias: undefined,
    };
    const local = {
      rotate: rotation(
        onnx,
        rope?.sliding_attention?.rope_theta ?? config.local_rope_theta,
        heads,
        width / heads,
      ),
      bias: localWindow(onnx, config.local_attention >> 1, embeddings),
    };

    function attention(x: string, layer: number): string {
      const [name, hasBias] = [`layers.${layer}.attn`, config.attention_bias];
      const { rotate, bias } = isLocal(layer) ? local : global;
      const project = writer.denseOn(x, width);
      const [query, key, value] = [0, 1, 2].map((part) =>
        project({ name: `${name}.Wqkv`, rows: width, hasBias, part: [part, 3] }),
      );
      const attended = writer.attention([rotate(query), rotate(key), value], heads, bias);
      return writer.denseOn(attended, width)({ name: `${name}.Wo`, rows: width, hasBias });
    }

    function feedForward(x: string, layer: number): string {
      const [name, hasBias] = [`layers.${layer}.mlp`, config.mlp_bias];
      const expand = writer.denseOn(x, width);
      const [input, gate] = [0, 1].map((part) =>
        expand({ name: `${name}.Wi`, rows: innerWidth, hasBias, part: [part, 2] }),
      );
      const gated = onnx.node("Mul", [onnx.node(ACTIVATIONS[config.hidden_activation], [input]), gate]);
      return writer.denseOn(gated, innerWidth)({ name: `${name}.Wo`, rows: width, hasBias });
    }

    let states = normalized(embeddings, "embeddings.norm");
    for (let layer = 0; layer < depth; layer++) {
      const input = layer === 0 ? states : normalized(states, `layers.${layer}.attn_norm`);
      states = writer.add(states, attention(input, layer));
      states = writer.add(states, feedForward(normalized(states, `layers.${layer}.mlp_norm`), layer));
      yield layer === depth - 1 ? normalized(states, "final_norm") : states;
    }
  }

  const maxLength = Math.min(MAX_LENGTH, config.max_position_embeddings);
  return {
    depth,
    width,
    innerWidth,
    maxLength,
    embeddings: { name: "embeddings.tok_embeddings.weight", width },
    layers,
  };
}
