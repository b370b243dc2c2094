/** BERT (Devlin et al. 2019), and the families that differ from it only in names and embeddings. */
import * as v from "valibot";
import {
  ACTIVATION,
  ACTIVATIONS,
  type Architecture,
  type ConfigJson,
  MAX_LENGTH,
  SHAPE,
  size,
} from "./architecture.js";
import type { EncoderTensors, LayerWriter } from "./layer-writer.js";

const BERT_NAMES = {
  layer: "encoder.layer",
  query: "attention.self.query",
  key: "attention.self.key",
  value: "attention.self.value",
  attended: "attention.output.dense",
  attentionNorm: "attention.output.LayerNorm",
  expanded: "intermediate.dense",
  output: "output.dense",
  outputNorm: "output.LayerNorm",
};

const DISTILBERT_NAMES: typeof BERT_NAMES = {
  layer: "transformer.layer",
  query: "attention.q_lin",
  key: "attention.k_lin",
  value: "attention.v_lin",
  attended: "attention.out_lin",
  attentionNorm: "sa_layer_norm",
  expanded: "ffn.lin1",
  output: "ffn.lin2",
  outputNorm: "output_layer_norm",
};

const CONFIG = v.pipe(
  v.object({
    ...SHAPE,
    hidden_act: ACTIVATION,
    layer_norm_eps: v.optional(v.number(), 1e-12),
    pad_token_id: v.nullish(size(0, 2 ** 20), 1),
    position_embedding_type: v.nullish(v.literal("absolute")),
    is_decoder: v.nullish(v.literal(false)),
  }),
  v.forward(
    v.check((config) => config.hidden_size % config.num_attention_heads === 0),
    ["num_attention_heads"],
  ),
);

const ELECTRA_CONFIG = v.object({ embedding_size: v.optional(SHAPE.hidden_size, 128) });

function bertLike(
  config: v.InferOutput<typeof CONFIG>,
  { names = BERT_NAMES, firstPosition = 0, embeddingWidth = config.hidden_size } = {},
): Architecture {
  const {
    hidden_size: width,
    intermediate_size: innerWidth,
    max_position_embeddings: positionCount,
  } = config;
  const maxLength = Math.min(MAX_LENGTH, positionCount - firstPosition);

  function positions(tensors: EncoderTensors): Float32Array {
    const types = "embeddings.token_type_embeddings.weight";
    const type = tensors.has(types)
      ? tensors.readRow(types, 0, embeddingWidth)
      : new Float32Array(embeddingWidth);
    return tensors
      .read("embeddings.position_embeddings.weight", positionCount, embeddingWidth)
      .subarray(firstPosition * embeddingWidth, (firstPosition + maxLength) * embeddingWidth)
      .map((value, i) => value + type[i % embeddingWidth]);
  }

  function* layers(writer: LayerWriter, embeddings: string): Generator<string> {
    const dense = (x: string, columns: number, name: string, rows: number): string =>
      writer.denseOn(x, columns)({ name, rows, hasBias: true });
    const normalized = (x: string, name: string, size = width): string =>
      writer.layerNorm(x, name, size, config.layer_norm_eps, true);

    let states = normalized(embeddings, "embeddings.LayerNorm", embeddingWidth);
    if (embeddingWidth !== width) states = dense(states, embeddingWidth, "embeddings_project", width);
    for (let layer = 0; layer < config.num_hidden_layers; layer++) {
      const own = (part: keyof typeof names): string => `${names.layer}.${layer}.${names[part]}`;
      const project = writer.denseOn(states, width);
      const projections = [own("query"), own("key"), own("value")].map((name) =>
        project({ name, rows: width, hasBias: true }),
      );
      const attended = dense(
        writer.attention(projections, config.num_attention_heads),
        width,
        own("attended"),
        width,
      );
      states = normalized(writer.add(states, attended), own("attentionNorm"));
      const expanded = writer.onnx.node(ACTIVATIONS[config.hidden_act], [
        dense(states, width, own("expanded"), innerWidth),
      ]);
      states = normalized(
        writer.add(states, dense(expanded, innerWidth, own("output"), width)),
        own("outputNorm"),
      );
      yield states;
    }
  }

  const embeddings = { name: "embeddings.word_embeddings.weight", width: embeddingWidth };
  return { depth: config.num_hidden_layers, width, innerWidth, maxLength, embeddings, positions, layers };
}

export const bert = (json: ConfigJson): Architecture => bertLike(v.parse(CONFIG, json));

/** RoBERTa counts positions from after the id of its padding. */
export function roberta(json: ConfigJson): Architecture {
  const config = v.parse(CONFIG, json);
  return bertLike(config, { firstPosition: config.pad_token_id + 1 });
}

/** ELECTRA's embeddings may be narrower than its layers, and are then projected. */
export function electra(json: ConfigJson): Architecture {
  return bertLike(v.parse(CONFIG, json), { embeddingWidth: v.parse(ELECTRA_CONFIG, json).embedding_size });
}

export function distilbert(json: ConfigJson): Architecture {
  const config = v.parse(CONFIG, {
    ...json,
    hidden_size: json.dim,
    intermediate_size: json.hidden_dim,
    num_hidden_layers: json.n_layers,
    num_attention_heads: json.n_heads,
    hidden_act: json.activation,
  });
  return bertLike(config, { names: DISTILBERT_NAMES });
}
