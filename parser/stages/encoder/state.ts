import type { Precision } from "../../../models/encoder/architectures/products.js";
import type { Matrix } from "../../../models/neural/matrix.js";
import type { Device } from "../../../models/neural/onnx/device-names.js";
import type { EncoderInfo } from "./options.js";
import { type Standardization, standardized } from "./standardization.js";

export interface EncoderState extends Standardization {
  info: EncoderInfo;
  /** The precision in use, which for a model of format version 1 may not be the one that `info` names. */
  precision: Precision;
  /** The statistics of meanings, which are encoded alone and so lie apart. Only a model that reads glosses has them. */
  meanings?: Standardization;
  /** The paths of the encoder's files, once they have been found and checked. They are not stored. */
  paths?: Record<string, string>;
  /** The folder that caches the encoder's vectors, if any. It is not stored. */
  vectorCache?: string;
  /** Where the encoder runs, if not on the CPU. It is not stored. */
  device?: Device;
  /** A warning for the user, set if the encoder will run slowly on this machine. */
  notice?: string;
}

/** Returns the standardized vectors of each word of one sentence. */
export function wordVectors(encoded: Matrix, standardization: Standardization): Int8Array[] {
  const [bytes, size] = [standardized(encoded, standardization), encoded.columns];
  return Array.from({ length: encoded.rows }, (_, word) => bytes.subarray(word * size, (word + 1) * size));
}
