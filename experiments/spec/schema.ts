/** What an experiment's spec may say. The published JSON Schema is made from this. */

import * as v from "valibot";
import { CONVERSION_OPTIONS } from "../../data/conversion/convert.js";
import { SYNTHESIS_OPTIONS } from "../../data/grammar/load-grammar.js";
import { SOURCE_OPTIONS } from "../../parser/engine/bootstrap/options.js";
import { TEACHER_OPTIONS } from "../../parser/engine/distillation/teacher.js";
import { MODEL_OPTIONS } from "../../parser/engine/plan/options.js";
import { WRITTEN_PROJECTION_OPTIONS } from "../../parser/engine/projection/with-models.js";
import { GREATEST_WEIGHT, LEAST_WEIGHT } from "../../parser/shared/corpus/mix.js";
import { TAGGED_COLUMNS } from "../../parser/shared/tags/columns.js";
import { entriesOf, FILE } from "./options.js";
import {
  between,
  either,
  FLAG,
  isMapping,
  listOf,
  mapping,
  matching,
  named,
  oneOf,
  optional,
  TEXT,
  whole,
} from "./values.js";

const FILES = either(Array.isArray, listOf(FILE), FILE);
const SIZE = either(
  (value) => typeof value === "string",
  v.literal("all", 'expected a number of sentences, or "all"'),
  whole(0),
);
const SIZES = listOf(SIZE);

/** What a spec's parser may set. With any of the sources, the model to fine-tune is bootstrapped from them first. */
export const SETTING_OPTIONS = { ...MODEL_OPTIONS, ...SOURCE_OPTIONS };
export const SETTINGS = mapping(entriesOf(SETTING_OPTIONS));

const OPTIONAL_SETTINGS = either((value) => value === null, v.null(), SETTINGS);

const BESIDE_TRAINING = {
  dev: optional(FILES, "A dev set, in place of the common one."),
  test: optional(FILES, "A test set for this source alone."),
  sizes: optional(
    either((value) => Array.isArray(value) && value.length === 0, v.array(SIZE), SIZES),
    "Sizes, in place of the common ones. With an empty list, the source is used only in mixes.",
  ),
  parsers: optional(listOf(TEXT), "The names of the parsers to train on it; all by default."),
};

const SYNTH = mapping({ lang: TEXT, ...entriesOf(SYNTHESIS_OPTIONS), n: whole(1) });
const CONVERT = mapping({ files: FILES, ...entriesOf(CONVERSION_OPTIONS) });
const PROJECT = mapping({
  source: FILE,
  target: optional(FILE, "The translation, unless the source is a file of pairs."),
  ...entriesOf(WRITTEN_PROJECTION_OPTIONS),
});

const PARSE = mapping({
  model: v.pipe(FILE, v.description("The teacher, such as multi.")),
  files: FILES,
  ...entriesOf(TEACHER_OPTIONS),
});

const has =
  (key: string) =>
  (value: unknown): boolean =>
    isMapping(value) && key in value;

const WEIGHED = {
  weight: optional(between(LEAST_WEIGHT, GREATEST_WEIGHT), "The sampling weight of this part's sentences."),
};
const MIX_COMPONENT = either(
  has("sentences"),
  mapping({ sentences: SIZE, ...WEIGHED }),
  either(
    has("added"),
    mapping({ added: SIZE, ...WEIGHED }),
    mapping({ share: between(0.000001, 1_000_000), ...WEIGHED }),
  ),
);

const TREES = either(
  has("synth"),
  mapping({ synth: SYNTH, ...BESIDE_TRAINING }),
  either(
    has("convert"),
    mapping({ convert: CONVERT, ...BESIDE_TRAINING }),
    either(
      has("project"),
      mapping({ project: PROJECT, ...BESIDE_TRAINING }),
      either(
        has("parse"),
        mapping({ parse: PARSE, ...BESIDE_TRAINING }),
        mapping({ train: FILES, ...BESIDE_TRAINING }),
      ),
    ),
  ),
);

const SOURCE = either(
  isMapping,
  either(has("mix"), mapping({ mix: named(MIX_COMPONENT), ...BESIDE_TRAINING }), TREES),
  FILES,
);

const TEST = either(
  isMapping,
  mapping({ file: FILES, goldTags: optional(FLAG, "A model with a tagger gets the file's own tags.") }),
  FILES,
);

const SLURM = mapping({
  partition: optional(TEXT, "As sbatch's --partition."),
  time: optional(
    either(
      (value) => typeof value === "number",
      whole(1),
      matching(/^(\d+-)?\d+(:\d+){0,2}$/, "minutes, or a time such as 2:00:00"),
    ),
    "The time limit of each training: minutes, or as sbatch's --time.",
  ),
  memory: optional(
    either(
      (value) => typeof value === "number",
      whole(1),
      matching(/^\d+[KMGT]B?$/, "megabytes, or an amount such as 2G"),
    ),
    "The memory of each training: megabytes, or as sbatch's --mem.",
  ),
  parallel: optional(whole(1), "The maximum number of an array's tasks that run at once."),
  options: optional(
    listOf(matching(/^--\w/, "an option such as --account=lab")),
    "Further options for sbatch.",
  ),
});

export const SPEC = mapping({
  version: optional(
    v.literal(1, "this Stemma reads specs of version 1; upgrade it for a later one"),
    "The spec format's version.",
  ),
  title: optional(TEXT, "The report's title."),
  sources: v.pipe(
    named(SOURCE),
    v.description("What to train on: files, bootstrapped trees, or mixes of other sources."),
  ),
  sizes: optional(SIZES, "Numbers of training sentences; [all] by default."),
  seeds: optional(
    either(Array.isArray, listOf(whole(0)), whole(1, 1000)),
    "How many seeds, or a list of them; 1 by default.",
  ),
  parsers: optional(named(OPTIONAL_SETTINGS), "Named sets of training options."),
  preprocessors: optional(
    named(OPTIONAL_SETTINGS),
    "Further named sets of options, each of which is tried with each parser.",
  ),
  dev: optional(FILES, "A dev set, used to choose the best epoch. Without it, the last epoch is kept."),
  tests: optional(named(TEST), "What to score on."),
  crossValidation: optional(
    mapping({
      folds: whole(2, 1000),
      source: optional(TEXT, "The source to split into folds; the first by default."),
    }),
    "Scores on each fold of a source in turn, having trained without it.",
  ),
  hide: optional(listOf(oneOf(TAGGED_COLUMNS)), "Columns that are blanked in all files."),
  punctuation: optional(FLAG, "False leaves punctuation out of the scores."),
  subtypes: optional(FLAG, "Whether label subtypes must match."),
  targetLas: optional(listOf(between(0, 100)), "Scores for which the report estimates the trees needed."),
  slurm: optional(SLURM, "For --executor slurm."),
});

/** The content of an experiment's YAML file. */
export type ExperimentSpec = v.InferOutput<typeof SPEC>;
export type Settings = v.InferOutput<typeof SETTINGS>;
export type Size = v.InferOutput<typeof SIZE>;
export type Files = v.InferOutput<typeof FILES>;
export type Synth = v.InferOutput<typeof SYNTH>;
export type Conversion = v.InferOutput<typeof CONVERT>;
export type Parsing = v.InferOutput<typeof PARSE>;
export type Projection = v.InferOutput<typeof PROJECT>;
