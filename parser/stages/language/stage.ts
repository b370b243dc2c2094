import * as v from "valibot";
import { UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import { damaged } from "../../../models/container/archive.js";
import { shareableCopy } from "../../../models/neural/tensor.js";
import { LANGUAGE, LANGUAGES } from "../../shared/attributes/language.js";
import type { EntryReader, EntryWriter } from "../../shared/contract/entries.js";
import type { Annotator, ModelView, Stage } from "../../shared/contract/stage.js";
import { canonicalCode } from "../../shared/languages/codes.js";
import { CONTEXT_SENTENCES, languageFinder } from "./confirmation.js";
import { BUCKETS } from "./identifier.js";
import {
  LANG_OPTIONS,
  LANGUAGE_MANIFEST,
  type LangOptions,
  type LanguageInfo,
  MULTILINGUAL_OPTIONS,
} from "./options.js";
import { type LanguageState, languagesOf } from "./state.js";

const COSTS = "language/costs.uint8";
const USUAL_COSTS = "language/usual-costs.json";
const lexiconEntry = (code: string): string => `language/${code}/lemmas.tsv`;

function check({ lang }: LangOptions, state: LanguageState | undefined): void {
  if (lang === undefined) return;
  if (!state)
    throw new UsageError(msg`${flag("lang")} is for a multilingual model, such as multi; leave it out`);
  if (state.codes.includes(canonicalCode(lang) ?? "")) return;
  throw new UsageError(
    msg`the model was not trained on a language "${lang}"; leave out ${flag("lang")}, which is optional, or give one of ${state.codes.join(", ")}`,
  );
}

function store({ identifier, lexicons }: LanguageState, file: EntryWriter): void {
  for (const [code, lexicon] of Object.entries(lexicons)) file.text(lexiconEntry(code), lexicon);
  if (!identifier) return;
  file.bytes(COSTS, identifier.costs);
  file.json(USUAL_COSTS, identifier.usualCosts);
}

function load(file: EntryReader, { info: { languages: codes } }: ModelView<LanguageInfo>): LanguageState {
  if (!codes) throw damaged(file.file, "its manifest names no languages");
  const lexicons = Object.fromEntries(codes.map((code) => [code, file.text(lexiconEntry(code))]));
  if (codes.length === 1) return { codes, lexicons };
  const costs = shareableCopy(file.bytes(COSTS, BUCKETS * codes.length));
  const usualCosts = file.json(USUAL_COSTS, v.pipe(v.array(v.number()), v.length(codes.length)));
  return { codes, lexicons, identifier: { costs, usualCosts } };
}

function annotator(state: LanguageState): Annotator<LangOptions> {
  const find = languageFinder(state);
  return {
    contextSentences: state.identifier && CONTEXT_SENTENCES,
    annotate(batch, { lang }): void {
      const languages = find(
        batch.map(({ sentence }) => sentence),
        batch[0]?.preceding,
        lang,
      );
      for (const [i, instance] of batch.entries()) LANGUAGE.set(instance, languages[i]);
    },
  };
}

/** Identifies the language, by which later stages choose a tokenizer and a lexicon. All languages share one network. */
export const languageStage = {
  name: "language",
  reads: [],
  writes: [],
  provides: [LANGUAGES, LANGUAGE],
  options: MULTILINGUAL_OPTIONS,
  parseOptions: LANG_OPTIONS,
  manifest: LANGUAGE_MANIFEST,
  check,
  trainer: async (request) => (await import("./training.js")).languageTrainer(request),
  share: (state, model) => LANGUAGES.set(model, languagesOf(state)),
  annotator,
  store,
  load,
} satisfies Stage<LanguageState>;
