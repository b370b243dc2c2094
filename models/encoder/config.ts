/** The shape of a BERT-like encoder, from its `config.json`. */
import * as v from "valibot";
import { InputError } from "../../data/errors/errors.js";

const BERT = {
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

const DISTILBERT: typeof BERT = {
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

/** RoBERTa counts positions from after its padding's id. */
const ROBERTAS = ["roberta", "xlm-roberta", "camembert"];
const MODEL_TYPES = ["bert", ...ROBERTAS, "distilbert"];

/** Their operators in onnxruntime. */
export const ACTIVATIONS = {
  gelu: "com.microsoft.Gelu",
  gelu_new: "com.microsoft.FastGelu",
  gelu_pytorch_tanh: "com.microsoft.FastGelu",
  relu: "Relu",
};

const size = (least: number, most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));

const SCHEMA = v.pipe(
  v.object({
    hidden_size: size(4, 4096),
    intermediate_size: size(1, 16_384),
    num_hidden_layers: size(1, 64),
    num_attention_heads: size(1, 128),
    max_position_embeddings: size(20, 2 ** 20),
    hidden_act: v.optional(v.picklist(Object.keys(ACTIVATIONS) as (keyof typeof ACTIVATIONS)[]), "gelu"),
    layer_norm_eps: v.optional(v.number(), 1e-12),
    pad_token_id: v.nullish(size(0, 2 ** 20), 1),
    position_embedding_type: v.nullish(v.literal("absolute")),
    is_decoder: v.nullish(v.literal(false)),
  }),
  v.check((config) => config.hidden_size % config.num_attention_heads === 0),
);

export interface EncoderConfig extends v.InferOutput<typeof SCHEMA> {
  /** Those of a layer's tensors. */
  names: typeof BERT;
  firstPosition: number;
}

/** `encoder` is the name that an error gives it. */
export function parseEncoderConfig(json: Record<string, unknown>, encoder: string): EncoderConfig {
  const refusal = (cause: string): InputError => InputError.at({ file: encoder }, cause);
  // The first BERTs do not say what they are.
  const type = String(json.model_type ?? ("type_vocab_size" in json ? "bert" : "unknown"));
  if (!MODEL_TYPES.includes(type))
    throw refusal(`its architecture is ${type}; an encoder must be one of ${MODEL_TYPES.join(", ")}`);
  const renamed = type === "distilbert" && {
    hidden_size: json.dim,
    intermediate_size: json.hidden_dim,
    num_hidden_layers: json.n_layers,
    num_attention_heads: json.n_heads,
    hidden_act: json.activation,
  };
  const { success, output, issues } = v.safeParse(SCHEMA, { ...json, ...renamed });
  if (!success) {
    const key = v.getDotPath(issues[0]) ?? "num_attention_heads";
    throw refusal(`its config.json has ${key} ${issues[0].received}, which Stemma cannot run`);
  }
  return {
    ...output,
    names: renamed ? DISTILBERT : BERT,
    firstPosition: ROBERTAS.includes(type) ? output.pad_token_id + 1 : 0,
  };
}
