/** What a model says about itself. A file is checked against this before anything in it is used. */
import * as v from "valibot";
import { DECODERS, UPDATE_RULES } from "../graph/design.js";
import { MAX_BEAM, SYSTEM_NAMES } from "../transition/design.js";

const whole = (least: number, most = Number.MAX_SAFE_INTEGER): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));

const DESIGN = v.variant("parser", [
  v.object({
    parser: v.literal("transition"),
    system: v.picklist(SYSTEM_NAMES),
    beam: whole(1, MAX_BEAM),
    rightToLeft: v.boolean(),
  }),
  v.object({
    parser: v.literal("graph"),
    order: v.picklist([1, 2]),
    decoder: v.picklist(DECODERS),
    threshold: v.pipe(v.number(), v.minValue(0)),
    update: v.picklist(UPDATE_RULES),
  }),
]);

const CLASSES = v.pipe(v.array(whole(0)), v.nonEmpty());

const LABEL_SET = v.pipe(
  v.object({ names: v.array(v.pipe(v.string(), v.regex(/^[^\t\n]+$/))), root: CLASSES, inner: CLASSES }),
  v.check(({ names, root, inner }) => [...root, ...inner].every((label) => label < names.length)),
);

const TABLE = v.object({
  size: v.pipe(
    whole(1, 2 ** 27),
    v.check((size) => (size & (size - 1)) === 0),
  ),
  width: whole(1),
  scale: v.pipe(v.number(), v.minValue(0), v.maxValue(1e6)),
});

const SCORES = { uas: v.number(), las: v.number() };
const DATA = { sentences: whole(0), words: whole(0), sha256: v.string() };

const MEMBER = v.object({
  design: DESIGN,
  /** A bundled feature model, or `custom`. */
  featureModel: v.string(),
  labels: LABEL_SET,
  tables: v.record(v.string(), TABLE),
  /** For all but the first parser: what its arcs and labels add to the first one's scores. */
  vote: v.optional(v.object({ arc: v.number(), label: v.number() })),
  epochs: whole(1),
  keptEpoch: whole(1),
  dev: v.optional(v.object(SCORES)),
});

export const MANIFEST = v.object({
  formatVersion: whole(1),
  options: v.object({ preset: v.optional(v.string()), seed: whole(0) }),
  /** Every label that can come out. */
  labels: v.array(v.string()),
  /** The input columns that the model reads, each with the share of training words that had a value there. */
  columns: v.record(v.string(), v.number()),
  training: v.object(DATA),
  /** The data of the models that this one continues, the oldest first. */
  earlierTraining: v.array(v.object(DATA)),
  dev: v.optional(v.object({ ...DATA, ...SCORES })),
  confidence: v.object({
    coefficients: v.array(v.number()),
    /** Absent where there was no dev set to calibrate on. */
    dev: v.optional(
      v.object({
        calibrationError: v.number(),
        areaUnderRoc: v.nullable(v.number()),
        errorsInLowestTenth: v.nullable(v.number()),
      }),
    ),
  }),
  parsers: v.pipe(v.array(MEMBER), v.nonEmpty()),
});

export type ModelInfo = v.InferOutput<typeof MANIFEST>;
export type MemberInfo = ModelInfo["parsers"][number];
