/** The kinds of word embedder. A new input to the network needs a file in this folder, and a line here. */
import * as v from "valibot";
import { InputError } from "../../../../data/errors/errors.js";
import type { NetworkInput } from "../../../../models/neural/graph.js";
import type { Attribute } from "../../../shared/instance/attribute.js";
import { ContextualEmbedder } from "./contextual.js";
import type {
  Allocate,
  EmbeddedSentence,
  Embedder,
  EmbedderClass,
  EmbedderConfig,
  NewNetwork,
} from "./embedder.js";
import { GlossEmbedder } from "./glosses.js";
import { LookupEmbedder } from "./lookup.js";

export const EMBEDDERS = new Map<string, EmbedderClass>([
  ["contextual", ContextualEmbedder],
  ["lookup", LookupEmbedder],
  ["glosses", GlossEmbedder],
]);

const classOf = ({ kind = "lookup" }: EmbedderConfig): EmbedderClass | undefined => EMBEDDERS.get(kind);

export const EMBEDDER_SCHEMA = v.lazy((config) => classOf(config as EmbedderConfig)?.schema ?? v.never());

export function createEmbedder(config: EmbedderConfig): Embedder {
  return new (classOf(config) as EmbedderClass)(config as never);
}

export function newEmbedders(network: NewNetwork): EmbedderConfig[] {
  const configs = [...EMBEDDERS.values()].flatMap((kind) => kind.configure(network));
  if (configs.length > 0) return configs;
  throw new InputError("the training data has no words or tags for a network to read");
}

/** Returns the attributes that a network may read. */
export function embeddedAttributes(): Attribute[] {
  return [...EMBEDDERS.values()].flatMap(({ uses }) => uses);
}

export function encodeSentence(
  embedders: readonly Embedder[],
  sentence: EmbeddedSentence,
  allocate?: Allocate,
): NetworkInput {
  return {
    size: sentence.words.length + 1,
    values: Object.assign({}, ...embedders.map((embedder) => embedder.encode(sentence, allocate))),
  };
}
