import * as v from "valibot";
import { UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import type { Options } from "../../../data/options/option.js";
import type { EntryReader, EntryWriter } from "../../shared/contract/entries.js";
import { formsOf } from "../../shared/contract/instance.js";
import { CELL, CLASSES } from "../../shared/contract/manifest.js";
import { type Annotator, type ModelView, onFirstUse, type Stage } from "../../shared/contract/stage.js";
import { clusterStage } from "../clusters/stage.js";
import type { ReplacedInstance } from "../oov/stage.js";
import { hasTags, TAGGER_MANIFEST, TAGGER_OPTIONS, TAGGING_OPTIONS, type WithTagger } from "./options.js";
import { mainColumn, Tagger, type TaggerState } from "./tagger.js";
import { openWords, type TaggedInstance, Tagging } from "./tagging.js";

export const LEXICON = "tagger/lexicon.json";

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

function annotator(state: TaggerState, model: ModelView): Annotator<TaggingOptions> {
  const { columns, tags } = state;
  const tagger = onFirstUse(() => new Tagger(state, model.stateOf(clusterStage)));
  const main = mainColumn(columns);
  return {
    annotate(batch: readonly (TaggedInstance & ReplacedInstance)[], { tag, tagOnly }): void {
      for (const instance of batch) {
        const {
          sentence: { words },
          replaced,
        } = instance;
        const isUntagged = openWords(words, main, tag || tagOnly);
        if (isUntagged?.includes(true) === false) continue;
        const forms = formsOf(instance);
        const predicted = tagger().tag(replaced?.isRetagged ? replaced.forms : forms);
        instance.tagging = new Tagging(words, forms, predicted, isUntagged);
        instance.isTagged = !isUntagged?.includes(false);
        for (const column of columns) instance.tagging.fill(column, (_, tag) => tags[tag][column]);
      }
    },
  };
}

function store(state: TaggerState, file: EntryWriter): void {
  file.text("tagger/features.txt", state.features);
  file.tables("tagger", state.tables);
  file.json(LEXICON, { ...v.parse(LEXICON_SCHEMA, state), rules: [] });
}

function load(file: EntryReader, { info: { tagger } }: ModelView<WithTagger>): TaggerState {
  const { lemma: _, ...tables } = tagger.tables;
  return {
    columns: tagger.columns.filter((column) => column !== "lemma"),
    features: file.text("tagger/features.txt"),
    ...file.json(LEXICON, LEXICON_SCHEMA),
    tables: file.tables("tagger", tables),
  };
}

/** Tags the words that have no tag, or on request all. */
export const taggerStage = {
  name: "tagger",
  reads: ["form"],
  writes: ["upos", "xpos", "feats"],
  options: TAGGER_OPTIONS,
  parseOptions: TAGGING_OPTIONS,
  manifest: TAGGER_MANIFEST,
  check({ tag, tagOnly }: TaggingOptions, _, written): void {
    if ((tag || tagOnly) && !hasTags(written))
      throw new UsageError(msg`the model has no tagger; train one with ${flag("tagger")}`);
  },
  trainer: async (request) => (await import("./training.js")).taggerTrainer(request),
  annotator,
  store,
  load,
} satisfies Stage<TaggerState>;
