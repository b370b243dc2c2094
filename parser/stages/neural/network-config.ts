/** The sizes of a network's layers. */
import type { Architecture } from "../../../models/neural/architecture.js";
import type { LookupConfig } from "./embedders/lookup.js";
import type { NetworkConfig } from "./network.js";
import { DEFAULT_LEMMA_RULES, type NetworkOptions, type NetworkPart } from "./options.js";

const SIZE_OPTIONS: Record<string, string> = {
  words: "wordEmbeddingSize",
  spelling: "featureEmbeddingSize",
  tags: "featureEmbeddingSize",
};

/** The width of the bottleneck before the scores of lemma rules, where there are more rules than the default, or speed counts. */
const LEMMA_WIDTH = 64;

/** Returns the sizes by the names of their options. */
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
  { encoderRole, isSelfContained }: NetworkPart,
): Omit<Architecture, "labels" | "tagParts"> {
  return {
    layers,
    hidden,
    arcWidth: arcSize,
    labelWidth: labelSize,
    lemmaWidth: isSelfContained || lemmaRules > DEFAULT_LEMMA_RULES ? LEMMA_WIDTH : undefined,
    isResidual: encoderRole === "main" || isSelfContained || undefined,
  };
}
