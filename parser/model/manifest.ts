/** What a model says about itself. A file is checked against this before anything in it is used. */
import * as v from "valibot";
import { BACKEND_NAMES } from "../../models/neural/backends/backend.js";
import { DECODERS, UPDATE_RULES } from "../graph/design.js";
import { CASINGS } from "../lemmatizer/edit-rules.js";
import { MAX_HIDDEN, MAX_LAYERS, NEURAL_DECODERS } from "../neural/design.js";
import { OOV_PICKS, OOV_SOURCES, OOV_TAGS } from "../oov/replacer.js";
import { TAGGED_COLUMNS } from "../tagger/tagger.js";
import { MAX_BEAM, SYSTEM_NAMES } from "../transition/design.js";

export const whole = (least: number, most = Number.MAX_SAFE_INTEGER): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));

const LINEAR_DESIGN = v.variant("parser", [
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

const CELL = v.pipe(v.string(), v.regex(/^[^\t\n]+$/));

const LABEL_SET = v.pipe(
  v.object({ names: v.array(CELL), root: CLASSES, inner: CLASSES }),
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

const ANY_MEMBER = {
  labels: LABEL_SET,
  /** For all but the first parser: what its arcs and labels add to the first one's scores. */
  vote: v.optional(v.object({ arc: v.number(), label: v.number() })),
  epochs: whole(1),
  keptEpoch: whole(1),
  dev: v.optional(v.object(SCORES)),
};

const LINEAR_MEMBER = v.object({
  design: LINEAR_DESIGN,
  /** A bundled feature model, or `custom`. */
  featureModel: v.string(),
  tables: v.record(v.string(), TABLE),
  ...ANY_MEMBER,
});

const NEURAL_MEMBER = v.object({
  design: v.object({
    parser: v.literal("neural"),
    layers: whole(1, MAX_LAYERS),
    hidden: whole(1, MAX_HIDDEN),
    decoder: v.picklist(NEURAL_DECODERS),
  }),
  network: v.object({
    parameters: whole(1),
    precision: v.picklist(["int8", "float32"]),
    /** How many pretrained vectors it holds. */
    vectors: v.optional(whole(1)),
    /** Whether it has the last word on the tagger's tags. */
    tags: v.boolean(),
    batchSize: whole(1),
    backend: v.picklist(BACKEND_NAMES),
  }),
  ...ANY_MEMBER,
});

/** Unlike a union, this names the field that is wrong. */
const MEMBER = v.lazy((member) => ("network" in Object(member) ? NEURAL_MEMBER : LINEAR_MEMBER));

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
  parsers: v.pipe(
    v.array(MEMBER),
    v.nonEmpty(),
    // A model has one network at most, which comes last.
    v.check((members) => members.slice(0, -1).every((member) => "tables" in member)),
  ),
  delex: v.optional(v.object({ keepFeats: v.boolean(), stripSubtypes: v.boolean() })),
  functionHeads: v.optional(
    v.object({ targets: v.array(v.object({ upos: v.string(), deprel: v.string() })), unmarked: v.boolean() }),
  ),
  oov: v.optional(
    v.object({ source: v.picklist(OOV_SOURCES), pick: v.picklist(OOV_PICKS), tags: v.picklist(OOV_TAGS) }),
  ),
  tagger: v.optional(
    v.object({
      columns: v.array(v.picklist(TAGGED_COLUMNS)),
      tags: whole(1),
      tables: v.record(v.string(), TABLE),
      /** The percentage of dev's words that got each column right. */
      dev: v.optional(v.record(v.picklist(TAGGED_COLUMNS), v.number())),
    }),
  ),
  tokenizer: v.optional(
    v.object({
      tokens: whole(0),
      tables: v.record(v.string(), TABLE),
      /** F1 on the text of dev. */
      dev: v.optional(v.object({ tokens: v.number(), sentences: v.number() })),
    }),
  ),
  /** The treebanks that it is known to have learnt from, the oldest first. */
  sources: v.optional(v.array(SOURCE)),
  clusters: v.optional(v.object({ words: whole(1), clusters: whole(1) })),
});

export const TAGGER_LEXICON = v.pipe(
  v.object({
    tags: v.array(v.object({ upos: CELL, xpos: CELL, feats: CELL, parts: CLASSES, isOpen: v.boolean() })),
    entries: v.array(v.tuple([v.string(), v.number(), v.string(), v.number()])),
    rules: v.array(
      v.tuple([v.number(), v.picklist(CASINGS), v.string(), v.string(), v.string(), v.string()]),
    ),
  }),
  v.check(
    ({ tags, entries }) => tags.some(({ isOpen }) => isOpen) && entries.every(([, tag]) => tag in tags),
  ),
);

export const TOKENIZER_LEXICON = v.object({
  entries: v.array(v.tuple([v.string(), v.string(), v.string()])),
  allowsSpaces: v.boolean(),
  rules: v.array(
    v.tuple([
      v.string(),
      v.string(),
      v.array(CELL),
      v.pipe(v.string(), v.regex(/^[^\t\n]*$/)),
      v.array(CELL),
    ]),
  ),
  exceptions: v.array(v.tuple([v.string(), v.pipe(v.array(CELL), v.minLength(2))])),
});

export type Source = v.InferOutput<typeof SOURCE>;
export type ModelInfo = v.InferOutput<typeof MANIFEST>;
export type MemberInfo = ModelInfo["parsers"][number];
export type LinearMemberInfo = v.InferOutput<typeof LINEAR_MEMBER>;
