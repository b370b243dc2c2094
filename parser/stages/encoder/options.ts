/** The options of a pretrained encoder, and what the manifest says of it. */
import * as v from "valibot";
import { isRevision } from "../../../data/files/hub/names.js";
import { type Options, option } from "../../../data/options/option.js";
import { TOKENIZER_CLASS_NAMES } from "../../../features/subwords/class-names.js";
import { WEIGHT_FILES } from "../../../models/encoder/weight-files.js";
import { ENCODER_SHAPE_SCHEMA, MAX_ENCODER_LAYERS } from "../../shared/attributes/vectors.js";

const PRECISIONS = ["int8", "float32"] as const;

export const ENCODER_OPTIONS = {
  encoder: option.text(
    "tag and parse with a frozen pretrained encoder from Hugging Face, such as FacebookAI/xlm-roberta-base; NAME@REVISION picks a branch, tag or commit",
    {
      placeholder: "name|folder",
      isCommon: true,
    },
  ),
  encoderLayers: option.integer("how many of the encoder's layers to run", {
    max: MAX_ENCODER_LAYERS,
    defaultText: "two thirds",
    needs: ["encoder"],
    isFixed: true,
  }),
  encoderPrecision: option.choice(PRECISIONS, "the precision of the encoder's matrix products", {
    default: "int8",
    needs: ["encoder"],
    isFixed: true,
  }),
};

/** Returns the SHA-256 of an encoder's weights, given the checksums of all its files. */
export function weightsChecksum(files: Record<string, string>): string | undefined {
  return WEIGHT_FILES.map((file) => files[file]).find(Boolean);
}

export const ENCODER_INFO = v.object({
  /** The encoder's name on the hub, or the path of its folder. */
  name: v.string(),
  /** The SHA-256 of each of the encoder's files. */
  files: v.pipe(
    v.record(v.pipe(v.string(), v.regex(/^\w+(\.\w+)+$/)), v.string()),
    v.check((files) => "config.json" in files && weightsChecksum(files) !== undefined),
  ),
  ...ENCODER_SHAPE_SCHEMA.entries,
  precision: v.picklist(PRECISIONS),
  /** The commit on the hub that the files came from, or a branch or tag if a mirror named no commit. */
  revision: v.optional(v.pipe(v.string(), v.check(isRevision))),
  /** The tokenizer's class in `transformers`. Absent if the files alone say how to split words. */
  tokenizerClass: v.optional(v.picklist(TOKENIZER_CLASS_NAMES)),
});

export type EncoderOptions = Options<typeof ENCODER_OPTIONS>;
export type EncoderInfo = v.InferOutput<typeof ENCODER_INFO>;
