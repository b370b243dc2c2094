/** A word embedder is the first part of a network: it gives each node a vector, and those of all are concatenated. */
import type * as v from "valibot";
import type { InputWord, SeenColumn } from "../../../../features/words/properties.js";
import type { EmbeddingModule } from "../../../../models/neural/architecture.js";
import type { NetworkInput } from "../../../../models/neural/graph.js";

/** All of an embedder but its weights, as JSON: what a model stores, and what a worker is sent. */
export interface EmbedderConfig {
  /** Its key in `EMBEDDERS`. A lookup table has none. */
  kind?: string;
  /** Its graph inputs and parameters begin with this. */
  name: string;
  vocabulary?: { templates: string[]; entries: string[] };
}

/** Gives zeros. Training recycles them, as fresh ones for every word would keep the garbage collector busy. */
export type Allocate = (length: number) => Float32Array;

export interface Embedder extends EmbeddingModule {
  /** What it reads of a word. */
  readonly columns: readonly SeenColumn[];
  /** Its config once it has learnt the vocabulary of some training sentences. Weights that it had stay valid. */
  fit(sentences: Iterable<{ words: readonly InputWord[] }>, maxEntries?: number): EmbedderConfig;
  /** The values of its graph inputs, for the root and then each word. */
  encode(words: readonly InputWord[], allocate?: Allocate): NetworkInput["values"];
  /** What an export tells other programs, so that they can do as `encode` does. */
  describe(): object;
}

export interface EmbedderClass {
  /** Checks a stored config. */
  schema: v.GenericSchema<unknown, EmbedderConfig>;
  new (config: never): Embedder;
}
