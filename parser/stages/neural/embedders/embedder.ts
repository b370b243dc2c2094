/** A word embedder is the first part of a network. Each gives every node a vector, and their vectors are concatenated. */
import type * as v from "valibot";
import type { InputWord, SeenColumn } from "../../../../features/words/properties.js";
import type { EmbeddingModule } from "../../../../models/neural/architecture.js";
import type { NetworkInput } from "../../../../models/neural/graph.js";
import type { IsProvided } from "../../../shared/contract/trainer.js";
import type { Attribute, AttributeHolder } from "../../../shared/instance/attribute.js";
import type { EncoderRole, NetworkOptions } from "../options.js";

/** An embedder without its weights, as JSON. A model stores it, and a worker receives it. */
export interface EmbedderConfig {
  /** The embedder's key in `EMBEDDERS`. A lookup table has none. */
  kind?: string;
  /** The prefix of the names of the embedder's graph inputs and parameters. */
  name: string;
  /** Whether the entries of the vocabulary mean the same in all languages. */
  isUniversal?: boolean;
  vocabulary?: { templates: string[]; entries: string[] };
}

/** Returns an array of zeros. Training recycles the arrays, since fresh ones would keep the garbage collector busy. */
export type Allocate = (length: number) => Float32Array;

/** A sentence as an embedder gets it, in training as in use. */
export interface EmbeddedSentence extends AttributeHolder {
  words: readonly InputWord[];
  /** What training hides in this pass over the sentence: all its forms, or the glosses of some words. */
  hidden?: { forms: boolean; glosses: readonly boolean[] };
}

export interface Embedder extends EmbeddingModule {
  /** The columns that the embedder reads. */
  readonly columns: readonly SeenColumn[];
  /** The attributes that the embedder needs. */
  readonly requires?: readonly Attribute[];
  /** Returns the config, with its vocabulary extended by these training sentences. Existing weights stay valid. */
  fit(sentences: Iterable<EmbeddedSentence>, maxEntries?: number): EmbedderConfig;
  /** Returns the values of the embedder's graph inputs, for the root and then each word. */
  encode(sentence: EmbeddedSentence, allocate?: Allocate): NetworkInput["values"];
  /** Returns what an export tells other programs, so that they can do as `encode` does. */
  describe(): object;
}

/** What decides which embedders a new network gets. The attributes are the model's. */
export interface NewNetwork extends AttributeHolder {
  /** The columns that the network may read. */
  columns: ReadonlySet<SeenColumn>;
  isProvided: IsProvided;
  encoderRole: EncoderRole;
  /** Whether the network tags by itself, and also reads the UPOS of the words that come with one. */
  hasOptionalTags: boolean;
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
