/** Fits a network's vocabularies and sizes to one treebank, and to the network that it continues. */
import { InputError } from "../../../data/errors/errors.js";
import type { ResolvedOptions } from "../../../data/options/option.js";
import type { Architecture } from "../../../models/neural/architecture.js";
import type { EncodedData } from "../encoder/encoded-corpus.js";
import { TAGGED_COLUMNS } from "../tagger/options.js";
import type { EmbedderConfig } from "./embedders/embedder.js";
import { type LookupConfig, lookupTables } from "./embedders/lookup.js";
import type { NetworkConfig } from "./network.js";
import { DEFAULT_LEMMA_RULES, type NEURAL_OPTIONS } from "./options.js";

export type NetworkOptions = ResolvedOptions<typeof NEURAL_OPTIONS>;

const SIZE_OPTIONS: Record<string, string> = {
  words: "wordEmbeddingSize",
  spelling: "featureEmbeddingSize",
  tags: "featureEmbeddingSize",
};

const PROJECTION = 128;
const LEMMA_WIDTH = 64;

/** By the names of their options. */
export function sizesOf({ architecture, embedders }: NetworkConfig): Record<string, number> {
  const sizes: Record<string, number> = {
    arcSize: architecture.arcWidth,
    labelSize: architecture.labelWidth,
  };
  for (const { name, width } of embedders as LookupConfig[])
    if (name in SIZE_OPTIONS) sizes[SIZE_OPTIONS[name]] = width;
  return sizes;
}

export function newLayers(
  { layers, hidden, arcSize, labelSize, lemmaRules }: NetworkOptions,
  leansOnEncoder: boolean,
): Omit<Architecture, "labels" | "tagParts"> {
  return {
    layers,
    hidden,
    arcWidth: arcSize,
    labelWidth: labelSize,
    lemmaWidth: lemmaRules > DEFAULT_LEMMA_RULES ? LEMMA_WIDTH : undefined,
    isResidual: leansOnEncoder || undefined,
  };
}

/** With empty vocabularies. Trigrams help with a language that the encoder never saw. */
export function newEmbedders(
  { columns, encoded }: EncodedData,
  options: NetworkOptions,
  { predictsTags, leansOnEncoder }: Record<"predictsTags" | "leansOnEncoder", boolean>,
): EmbedderConfig[] {
  const read = new Set(columns);
  for (const column of predictsTags ? TAGGED_COLUMNS : []) read.delete(column);
  const widths = { words: options.wordEmbeddingSize, other: options.featureEmbeddingSize };
  const tables = lookupTables(read, widths, encoded !== undefined);
  if (tables.length === 0)
    throw new InputError("the training data has no words or tags for a network to read");
  if (!encoded) return tables;
  const { layers, width } = encoded.encoder;
  const contextual = {
    kind: "contextual",
    name: "encoder",
    layers,
    width,
    projection: leansOnEncoder ? undefined : PROJECTION,
  };
  return [contextual, ...tables];
}
