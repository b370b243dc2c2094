/** The vectors of a pretrained encoder. */
import * as v from "valibot";
import { whole } from "../contract/manifest.js";
import { attribute } from "../instance/attribute.js";

export const MAX_ENCODER_LAYERS = 64;

export const ENCODER_SHAPE_SCHEMA = v.object({
  /** The layers whose vectors are used, counted from 1. */
  layers: v.pipe(v.array(whole(1, MAX_ENCODER_LAYERS)), v.nonEmpty(), v.maxLength(MAX_ENCODER_LAYERS)),
  width: whole(1, 4096),
});

export const ENCODER_SHAPE =
  attribute.model<v.InferOutput<typeof ENCODER_SHAPE_SCHEMA>>("stemma:encoder-shape");

/** The quantization steps in one standard deviation. A byte then spans six deviations each way. */
export const STEPS_PER_DEVIATION = 21;

/** A word's standardized vectors, layer after layer. */
export const VECTORS = attribute.word<Int8Array>("stemma:vectors", { isLarge: true });
