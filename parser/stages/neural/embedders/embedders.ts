/** The kinds of word embedder. A new one takes a file beside this, and a line here. */
import * as v from "valibot";
import type { InputWord } from "../../../../features/words/properties.js";
import type { NetworkInput } from "../../../../models/neural/graph.js";
import { ContextualEmbedder } from "./contextual.js";
import type { Allocate, Embedder, EmbedderClass, EmbedderConfig } from "./embedder.js";
import { LookupEmbedder } from "./lookup.js";

export const EMBEDDERS = new Map<string, EmbedderClass>([
  ["lookup", LookupEmbedder],
  ["contextual", ContextualEmbedder],
]);

const classOf = ({ kind = "lookup" }: EmbedderConfig): EmbedderClass | undefined => EMBEDDERS.get(kind);

export const EMBEDDER_SCHEMA = v.lazy((config) => classOf(config as EmbedderConfig)?.schema ?? v.never());

export function createEmbedder(config: EmbedderConfig): Embedder {
  return new (classOf(config) as EmbedderClass)(config as never);
}

export function encodeWords(
  embedders: readonly Embedder[],
  words: readonly InputWord[],
  allocate?: Allocate,
): NetworkInput {
  return {
    size: words.length + 1,
    values: Object.assign({}, ...embedders.map((embedder) => embedder.encode(words, allocate))),
  };
}
