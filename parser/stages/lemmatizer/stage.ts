import * as v from "valibot";
import { type Annotator, type ModelView, onFirstUse, type Stage } from "../../shared/contract/stage.js";
import { CASINGS } from "../../shared/lemmas/edit-rules.js";
import type { WithTagger } from "../tagger/options.js";
import { LEXICON, taggerStage } from "../tagger/stage.js";
import type { TaggerState } from "../tagger/tagger.js";
import type { TaggedInstance } from "../tagger/tagging.js";
import { Lemmatizer, type LemmatizerState } from "./lemmatizer.js";
import { LEMMATIZER_OPTIONS } from "./options.js";

const RULES = v.object({
  rules: v.array(v.tuple([v.number(), v.picklist(CASINGS), v.string(), v.string(), v.string(), v.string()])),
});

function annotator(state: LemmatizerState, model: ModelView): Annotator {
  const lemmatizer = onFirstUse(() => new Lemmatizer(state, model.stateOf(taggerStage) as TaggerState));
  return {
    annotate(batch: readonly TaggedInstance[]): void {
      for (const { tagging } of batch) tagging?.fill("lemma", (form, tag) => lemmatizer().lemmaOf(form, tag));
    },
  };
}

/** Gives lemmas to the words that the tagger tagged. It goes by the tagger's lexicon, and so is stored in its folder. */
export const lemmatizerStage = {
  name: "lemmatizer",
  reads: ["form"],
  writes: ["lemma"],
  options: LEMMATIZER_OPTIONS,
  trainer: async (request) => (await import("./training.js")).lemmatizerTrainer(request),
  annotator,
  store({ rules, tables }, file): void {
    file.tables("tagger", tables);
    file.json(LEXICON, { rules });
  },
  load(file, { info: { tagger } }: ModelView<WithTagger>): LemmatizerState {
    const { tag: _, ...tables } = tagger.tables;
    return { ...file.json(LEXICON, RULES), tables: file.tables("tagger", tables) };
  },
} satisfies Stage<LemmatizerState>;
