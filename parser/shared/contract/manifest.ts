/** The schema of a model's manifest, to which stages add their own keys. A file is checked against it before use. */
import * as v from "valibot";

export const whole = (least: number, most = Number.MAX_SAFE_INTEGER): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));

/** Text that can stand in a column of CoNLL-U. */
export const CELL = v.pipe(v.string(), v.regex(/^[^\t\n]+$/));
export const CLASSES = v.pipe(v.array(whole(0)), v.nonEmpty());
export const SCORES = { uas: v.number(), las: v.number() };
/** Hyperparameters by the names of their options, with 1 for a flag that is set. Models of release 0.1.0 record none. */
export const HYPERPARAMETERS = v.optional(v.record(v.string(), v.number()));

/** The shape of each table of hashed weights. */
export const TABLES = v.record(
  v.string(),
  v.object({
    size: v.pipe(
      whole(1, 2 ** 27),
      v.check((size) => (size & (size - 1)) === 0),
    ),
    width: whole(1),
    scale: v.pipe(v.number(), v.minValue(0), v.maxValue(1e6)),
  }),
);

/** The intercept, and one coefficient for each feature in `parsing/confidence.ts`. */
const CONFIDENCE_COEFFICIENTS = v.pipe(v.array(v.number()), v.length(9));

const DATA = {
  sentences: whole(0),
  words: whole(0),
  sha256: v.string(),
  /** The size and sampling weight of each source. Absent if all weights were 1. */
  mix: v.optional(v.array(v.object({ words: whole(0), weight: v.number() }))),
};

const SOURCE = v.object({
  treebank: v.string(),
  release: v.optional(v.string()),
  licence: v.optional(v.string()),
  credit: v.optional(v.string()),
  licenceText: v.optional(v.string()),
});

export const MANIFEST = v.object({
  formatVersion: whole(1),
  options: v.object({ preset: v.optional(v.string()), seed: whole(0) }),
  /** Every label that the parser can output. */
  labels: v.array(v.string()),
  /** The input columns that the parser reads, each with the share of training words that had a value there. */
  columns: v.record(v.string(), v.number()),
  /** The names of the rules of UD that the training data obeys. Absent if the model was trained without them. */
  guidelines: v.optional(v.array(v.string())),
  training: v.object(DATA),
  /** The data of the models that this one was fine-tuned from, the oldest first. */
  earlierTraining: v.array(v.object(DATA)),
  dev: v.optional(v.object({ ...DATA, ...SCORES })),
  confidence: v.object({
    coefficients: CONFIDENCE_COEFFICIENTS,
    /** The coefficients for a sentence in none of a multilingual model's languages, where margins promise too much. */
    inUnknownLanguage: v.optional(CONFIDENCE_COEFFICIENTS),
    /** The quality of the calibration. Absent if there was no dev set. */
    dev: v.optional(
      v.object({
        calibrationError: v.number(),
        areaUnderRoc: v.nullable(v.number()),
        errorsInLowestTenth: v.nullable(v.number()),
      }),
    ),
  }),
  /** The treebanks that the model is known to have learnt from, the oldest first. */
  sources: v.optional(v.array(SOURCE)),
});

export type Source = v.InferOutput<typeof SOURCE>;
export type Manifest = v.InferOutput<typeof MANIFEST>;

/** The keys that a stage's `manifest` adds. */
export type InfoOf<Entries extends v.ObjectEntries> = v.InferOutput<v.ObjectSchema<Entries, undefined>>;
