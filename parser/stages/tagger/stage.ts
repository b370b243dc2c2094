import * as v from "valibot";
import { BLANK } from "../../../data/conll/sentence.js";
import { UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import type { Options } from "../../../data/options/option.js";
import { CLUSTERS } from "../../shared/attributes/clusters.js";
import { REPLACEMENTS } from "../../shared/attributes/replacements.js";
import {
  FOLD_LEXICONS,
  PREDICTED_TAGS,
  TAG_LEXICON,
  TAGGER,
  taggedForms,
} from "../../shared/attributes/tags.js";
import type { EntryReader, EntryWriter } from "../../shared/contract/entries.js";
import { CELL, CLASSES } from "../../shared/contract/manifest.js";
import { type Annotator, type ModelView, onFirstUse, type Stage } from "../../shared/contract/stage.js";
import { hasTags, mainColumn, TAGGING_OPTIONS } from "../../shared/tags/columns.js";
import { fillColumn, openCells } from "../../shared/tags/tagging.js";
import { TAGGER_MANIFEST, TAGGER_OPTIONS, type WithTagger } from "./options.js";
import { Tagger, type TaggerState } from "./tagger.js";

const LEXICON = "tagger/lexicon.json";

const LEXICON_SCHEMA = v.pipe(
  v.object({
    tags: v.array(v.object({ upos: CELL, xpos: CELL, feats: CELL, parts: CLASSES, isOpen: v.boolean() })),
    entries: v.array(v.tuple([v.string(), v.number(), v.string(), v.number()])),
  }),
  v.check(
    ({ tags, entries }) => tags.some(({ isOpen }) => isOpen) && entries.every(([, tag]) => tag in tags),
  ),
);

type TaggingOptions = Options<typeof TAGGING_OPTIONS>;

function share(state: TaggerState, model: ModelView): void {
  const clusters = CLUSTERS.of(model);
  TAG_LEXICON.set(model, state);
  TAGGER.set(
    model,
    onFirstUse(() => new Tagger(state, clusters)),
  );
}

function annotator(state: TaggerState, model: ModelView): Annotator<TaggingOptions> {
  const { columns, tags } = state;
  const tagger = TAGGER.require(model);
  const main = mainColumn(columns);
  return {
    annotate(batch, { tag, tagOnly }): void {
      const overwrites = tag || tagOnly;
      for (const instance of batch) {
        const { words } = instance.sentence;
        if (!overwrites && words.every((word) => word[main] !== BLANK)) continue;
        const open = overwrites ? undefined : openCells(words, main);
        const predicted = tagger().tag(taggedForms(instance));
        PREDICTED_TAGS.set(instance, { tags: predicted, open });
        instance.isTagged = !open?.[main].includes(false);
        for (const column of columns) fillColumn(words, column, open, (i) => tags[predicted[i]][column]);
      }
    },
  };
}

function store(state: TaggerState, file: EntryWriter): void {
  file.text("tagger/features.txt", state.features);
  file.tables("tagger", state.tables);
  file.json(LEXICON, v.parse(LEXICON_SCHEMA, state));
}

function load(file: EntryReader, { info: { tagger } }: ModelView<WithTagger>): TaggerState {
  return {
    columns: tagger.columns.filter((column) => column !== "lemma"),
    features: file.text("tagger/features.txt"),
    ...file.json(LEXICON, LEXICON_SCHEMA),
    tables: file.tables("tagger", tagger.tables),
  };
}

/** Tags the words that have no tag, or all words on request. */
export const taggerStage = {
  name: "tagger",
  reads: ["form"],
  writes: ["upos", "xpos", "feats"],
  provides: [TAG_LEXICON, TAGGER, FOLD_LEXICONS, PREDICTED_TAGS],
  uses: [CLUSTERS, REPLACEMENTS],
  options: TAGGER_OPTIONS,
  parseOptions: TAGGING_OPTIONS,
  manifest: TAGGER_MANIFEST,
  check({ tag, tagOnly }: TaggingOptions, _, written): void {
    if ((tag || tagOnly) && !hasTags(written))
      throw new UsageError(msg`the model has no tagger; train one with ${flag("tagger")}`);
  },
  trainer: async (request) => (await import("./training.js")).taggerTrainer(request),
  share,
  annotator,
  store,
  load,
} satisfies Stage<TaggerState>;
