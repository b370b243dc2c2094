/** A word embedder is the first part of a network: it gives each node a vector, and those of all are concatenated. */

import type * as v from "valibot";
import type { InputWord, SeenColumn } from "../../../../features/words/properties.js";
import type { EmbeddingModule } from "../../../../models/neural/architecture.js";
import type { NetworkInput } from "../../../../models/neural/graph.js";
import type { IsProvided } from "../../../shared/contract/trainer.js";
import type { Attribute, AttributeHolder } from "../../../shared/instance/attribute.js";
import type { EncoderRole, NetworkOptions } from "../options.js";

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

/** A sentence as an embedder gets it, in training as in use. */
export interface EmbeddedSentence extends AttributeHolder {
  words: readonly InputWord[];
}

export interface Embedder extends EmbeddingModule {
  /** The columns that it reads. */
  readonly columns: readonly SeenColumn[];
  /** The attributes that it cannot do without. */
  readonly requires?: readonly Attribute[];
  /** Returns its config with the vocabulary of some training sentences. Any weights that it had stay valid. */
  fit(sentences: Iterable<EmbeddedSentence>, maxEntries?: number): EmbedderConfig;
  /** Returns the values of its graph inputs, for the root and then each word. */
  encode(sentence: EmbeddedSentence, allocate?: Allocate): NetworkInput["values"];
  /** Returns what an export tells other programs, so that they can do as `encode` does. */
  describe(): object;
}

/** What decides which embedders a new network has. Its attributes are the model's. */
export interface NewNetwork extends AttributeHolder {
  /** The columns that the network may read. */
  columns: ReadonlySet<SeenColumn>;
  isProvided: IsProvided;
  encoderRole: EncoderRole;
  options: NetworkOptions;
}

export interface EmbedderClass {
  /** Checks a stored config. */
  schema: v.GenericSchema<unknown, EmbedderConfig>;
  /** The attributes that this kind of embedder reads. The network's stage declares them on its behalf. */
  uses: readonly Attribute[];
  /** Returns the embedders of this kind that a new network gets, with empty vocabularies. */
  configure(network: NewNetwork): EmbedderConfig[];
  new (config: never): Embedder;
}
