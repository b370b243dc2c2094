import * as v from "valibot";
import { FOLD_LEXICONS, LEMMATIZER, PREDICTED_TAGS, TAG_LEXICON } from "../../shared/attributes/tags.js";
import { type Annotator, type ModelView, onFirstUse, type Stage } from "../../shared/contract/stage.js";
import { formsOf } from "../../shared/instance/instance.js";
import { CASINGS } from "../../shared/lemmas/edit-rules.js";
import { fillColumn } from "../../shared/tags/tagging.js";
import { Lemmatizer, type LemmatizerState } from "./lemmatizer.js";
import { LEMMATIZER_MANIFEST, LEMMATIZER_OPTIONS, type LemmatizerInfo } from "./options.js";

const RULES = "lemmatizer/rules.json";
const RULES_SCHEMA = v.object({
  rules: v.array(v.tuple([v.number(), v.picklist(CASINGS), v.string(), v.string(), v.string(), v.string()])),
});

function share(state: LemmatizerState, model: ModelView): void {
  const lemmatizer = onFirstUse(() => new Lemmatizer(state, TAG_LEXICON.require(model)));
  LEMMATIZER.set(model, (form, tag) => lemmatizer().lemmaOf(form, tag));
}

function annotator(_: LemmatizerState, model: ModelView): Annotator {
  const lemmaOf = LEMMATIZER.require(model);
  return {
    annotate(batch): void {
      for (const instance of batch) {
        const predicted = PREDICTED_TAGS.of(instance);
        if (!predicted) continue;
        const forms = formsOf(instance);
        fillColumn(instance.sentence.words, "lemma", predicted.open, (i) =>
          lemmaOf(forms[i], predicted.tags[i]),
        );
      }
    },
  };
}

/** Gives lemmas to the words that the tagger tagged. */
export const lemmatizerStage = {
  name: "lemmatizer",
  reads: ["form"],
  writes: ["lemma"],
  provides: [LEMMATIZER],
  requires: [TAG_LEXICON, PREDICTED_TAGS],
  uses: [FOLD_LEXICONS],
  options: LEMMATIZER_OPTIONS,
  manifest: LEMMATIZER_MANIFEST,
  trainer: async (request) => (await import("./training.js")).lemmatizerTrainer(request),
  share,
  annotator,
  store({ rules, tables }, file): void {
    file.tables("lemmatizer", tables);
    file.json(RULES, { rules });
  },
  load(file, { info: { lemmatizer } }: ModelView<LemmatizerInfo>): LemmatizerState {
    return { ...file.json(RULES, RULES_SCHEMA), tables: file.tables("lemmatizer", lemmatizer?.tables ?? {}) };
  },
} satisfies Stage<LemmatizerState>;
