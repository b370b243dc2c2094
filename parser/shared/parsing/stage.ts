/** What the stages of all parsers have in common. */
import * as v from "valibot";
import { UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import { LANGUAGES } from "../attributes/language.js";
import { REPLACEMENTS } from "../attributes/replacements.js";
import { LEMMATIZER, PREDICTED_TAGS, TAG_LEXICON, TAGGER } from "../attributes/tags.js";
import { TREE_TRANSFORM } from "../attributes/tree-transform.js";
import { CELL, CLASSES, HYPERPARAMETERS, SCORES, whole } from "../contract/manifest.js";
import { CONFIDENCE_FEATURES, type TreeOptions } from "./annotator.js";
import { TREE_OPTIONS } from "./options.js";

/** A parser needs no column in particular: it reads those that its training data filled. */
export const PARSER_STAGE = {
  reads: [],
  writes: ["head", "deprel", "deps", "misc"],
  provides: [CONFIDENCE_FEATURES],
  uses: [LANGUAGES, TREE_TRANSFORM, TAG_LEXICON, TAGGER, PREDICTED_TAGS, LEMMATIZER, REPLACEMENTS],
  parseOptions: TREE_OPTIONS,
  check({ tagOnly, keepHeads, confidence, clearDeps }: TreeOptions): void {
    if (tagOnly && (keepHeads || confidence || clearDeps))
      throw new UsageError(
        msg`${flag("tagOnly")} makes no trees; leave out ${flag("keepHeads")}, ${flag("confidence")} and ${flag("clearDeps")}`,
      );
  },
} as const;

const LABEL_SET = v.pipe(
  v.object({ names: v.array(CELL), root: CLASSES, inner: CLASSES }),
  v.check(({ names, root, inner }) => [...root, ...inner].every((label) => label < names.length)),
);

/** The keys of each entry in the manifest's `parsers`, whatever the kind of parser. */
export const PARSER_INFO = {
  labels: LABEL_SET,
  /** What this parser's arcs and labels add to the first parser's scores. The first parser has no vote. */
  vote: v.optional(v.object({ arc: v.number(), label: v.number() })),
  epochs: whole(1),
  keptEpoch: whole(1),
  dev: v.optional(v.object(SCORES)),
  hyperparameters: HYPERPARAMETERS,
};
