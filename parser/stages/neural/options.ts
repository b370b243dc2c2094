/** The choices that make one neural parser differ from another, and what the manifest says of it. */
import * as v from "valibot";
import { type Options, option, type ResolvedOptions } from "../../../data/options/option.js";
import { BACKEND_NAMES } from "../../../models/neural/backends/backend.js";
import { whole } from "../../shared/contract/manifest.js";
import { DECODER_OPTION, LEARNING_OPTIONS } from "../../shared/parsing/options.js";
import { PARSER_INFO } from "../../shared/parsing/stage.js";
import { TAGGED_COLUMNS } from "../../shared/tags/columns.js";

export const NEURAL_DECODERS = ["chu-liu-edmonds", "eisner"] as const;
export const MAX_LAYERS = 8;
export const MAX_HIDDEN = 1024;
export const DEFAULT_LEMMA_RULES = 2000;

const WIDTH = { max: MAX_HIDDEN, isFixed: true };

/** The options that also serve the network of a preset. */
export const NETWORK_TRAINING_OPTIONS = {
  vectors: option.file("pretrained word embeddings", { isFixed: true }),
  batchSize: option.integer("the number of words in a batch; training can use one thread for every 500", {
    max: 16_000,
    placeholder: "words",
    defaultText: "up to 1,000",
  }),
  backend: option.choice(BACKEND_NAMES, "the library that multiplies matrices in training", {
    defaultText: "onnxruntime if it loads, or else wasm",
  }),
};

export const NEURAL_OPTIONS = {
  ...LEARNING_OPTIONS,
  decoder: DECODER_OPTION,
  layers: option.integer("the number of BiLSTM layers", {
    default: 3,
    defaultText: "3, or 2 on an encoder",
    max: MAX_LAYERS,
    isFixed: true,
  }),
  hidden: option.integer("the hidden size of a BiLSTM layer, in each direction", {
    default: 160,
    defaultText: "160; 192 on an encoder, and 128 if self-contained",
    ...WIDTH,
  }),
  wordEmbeddingSize: option.integer("the size of the embeddings of forms and lemmas", {
    default: 96,
    defaultText: "96, or 64 if self-contained",
    ...WIDTH,
  }),
  featureEmbeddingSize: option.integer("the size of the embeddings of affixes and tags", {
    default: 64,
    ...WIDTH,
  }),
  arcSize: option.integer("the size of the biaffine arc scorer", {
    default: 160,
    defaultText: "160; 192 on an encoder, and 128 if self-contained",
    ...WIDTH,
  }),
  // With its bias term, a label's key then has 48 values.
  labelSize: option.integer("the size of the biaffine label scorer", {
    default: 47,
    defaultText: "47, or 63 on an encoder",
    ...WIDTH,
  }),
  vocabularySize: option.integer("the maximum number of entries that training adds to each embedding table", {
    default: 200_000,
    defaultText: "200,000, or 20,000 if self-contained",
  }),
  lemmaRules: option.integer(
    "the maximum number of edit rules that training adds to the network's lemmatizer",
    {
      default: DEFAULT_LEMMA_RULES,
      max: 50_000,
    },
  ),
  selfContained: option.boolean(
    "train a network that tags, lemmatizes and parses from the words alone, with no linear tagger and no encoder",
    { isCommon: true, isFixed: true },
  ),
  ...NETWORK_TRAINING_OPTIONS,
};

/** The defaults of a self-contained network, which replace those above. docs/neural.md says which data chose them. */
export const SELF_CONTAINED_DEFAULTS = {
  hidden: 128,
  wordEmbeddingSize: 64,
  arcSize: 128,
  vocabularySize: 20_000,
};

/** The defaults of a network on an encoder, which replace those above. */
export const ENCODER_DEFAULTS = { layers: 2, hidden: 192, arcSize: 192, labelSize: 63 };

export const NEURAL_INFO = v.object({
  design: v.object({
    parser: v.literal("neural"),
    layers: whole(1, MAX_LAYERS),
    hidden: whole(1, MAX_HIDDEN),
    decoder: v.picklist(NEURAL_DECODERS),
    /** Whether the decoder seeks the tree with the best expected LAS, instead of the likeliest one. */
    minimumRisk: v.optional(v.boolean()),
  }),
  network: v.object({
    parameters: whole(1),
    precision: v.picklist(["int8", "float32"]),
    /** The number of pretrained vectors that the network holds. */
    vectors: v.optional(whole(1)),
    /** Whether the network predicts tags, either by itself or by revising the linear tagger's. */
    tags: v.boolean(),
    batchSize: whole(1),
    backend: v.picklist(BACKEND_NAMES),
  }),
  /** The tagging of a network that tags by itself. `dev` has the percentage of words that got each column right. */
  tagger: v.optional(
    v.object({
      columns: v.array(v.picklist(TAGGED_COLUMNS)),
      tags: whole(1),
      dev: v.optional(v.record(v.picklist(TAGGED_COLUMNS), v.number())),
    }),
  ),
  ...PARSER_INFO,
});

export type NeuralOptions = Options<typeof NEURAL_OPTIONS>;
export type NetworkOptions = ResolvedOptions<typeof NEURAL_OPTIONS>;

/** An encoder is either a network's `main` input, or an `extra` one in an ensemble, where it may not know the language. */
export type EncoderRole = "none" | "main" | "extra";

/** What the plan decides for a network. */
export interface NetworkPart {
  encoderRole: EncoderRole;
  /** Whether the network predicts tags and lemmas by itself. */
  ownTags: "no" | "if the data has tags" | "required";
  /** Whether it does so without an encoder. */
  isSelfContained: boolean;
  isMultilingual: boolean;
  isFromMultilingual: boolean;
  /** The encoder's settings, which affect what the network learns. */
  encoderSettings: object;
}

export type NeuralInfo = v.InferOutput<typeof NEURAL_INFO>;
export type NeuralSettings = NeuralInfo["design"];

export function describeNeural({ layers, hidden, decoder }: NeuralSettings): string {
  return `neural, BiLSTM ${layers} × ${hidden}, ${decoder}`;
}
