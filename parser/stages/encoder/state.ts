import type { InputWord } from "../../../features/words/properties.js";
import type { EncoderInfo } from "./options.js";
import type { Standardization } from "./standardization.js";

export interface EncoderState extends Standardization {
  info: EncoderInfo;
  /** Where its files are on this machine, once they have been found and checked. It is not stored. */
  paths?: Record<string, string>;
  /** Where its vectors are kept, if anywhere. It is not stored. */
  vectorCache?: string;
  /** If it will run slowly here. */
  notice?: string;
}

export interface EncodedWord extends InputWord {
  /** Its standardized vectors, layer after layer. */
  vector: Int8Array;
}

/** `vectors` are those of the word's whole sentence. */
export function withVector(word: InputWord, index: number, vectors: Int8Array, size: number): EncodedWord {
  return { ...word, vector: vectors.subarray(index * size, (index + 1) * size) };
}
