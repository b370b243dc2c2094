import type { Matrix } from "../../../models/neural/matrix.js";
import type { EncoderInfo } from "./options.js";
import type { Standardization } from "./standardization.js";
import { standardized } from "./standardization.js";

export interface EncoderState extends Standardization {
  info: EncoderInfo;
  /** Where its files are on this machine, once they have been found and checked. It is not stored. */
  paths?: Record<string, string>;
  /** Where its vectors are kept, if anywhere. It is not stored. */
  vectorCache?: string;
  /** If it will run slowly here. */
  notice?: string;
}

/** Returns the standardized vectors of each word of one sentence. */
export function wordVectors(encoded: Matrix, standardization: Standardization): Int8Array[] {
  const [bytes, size] = [standardized(encoded, standardization), encoded.columns];
  return Array.from({ length: encoded.rows }, (_, word) => bytes.subarray(word * size, (word + 1) * size));
}
