import * as v from "valibot";
import { setAttribute } from "../../../data/conll/attributes.js";
import { UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import { type Options, option } from "../../../data/options/option.js";
import { hasLetterVariants, type LetterFolding } from "../../../data/text/letter-variants.js";
import { hasTypography, type Typography } from "../../../features/words/typography.js";
import { LANGUAGE, LANGUAGES } from "../../shared/attributes/language.js";
import { REPLACEMENTS } from "../../shared/attributes/replacements.js";
import { type EntryReader, type EntryWriter, formatPairs } from "../../shared/contract/entries.js";
import type { InfoOf } from "../../shared/contract/manifest.js";
import { type Annotator, type ModelView, onFirstUse, type Stage } from "../../shared/contract/stage.js";
import { formsOf, type Instance } from "../../shared/instance/instance.js";
import { typographyOf } from "../../shared/word-lists/known-words.js";
import { letterFoldings } from "./letter-spelling.js";
import { OOV_OPTIONS, OOV_SETTINGS } from "./options.js";
import { type OovState, Replacer, tabulate } from "./replacer.js";

const WORDS = "words.tsv";
const STAND_INS = "stand-ins.tsv";
const MANIFEST = { oov: v.optional(OOV_SETTINGS) };
const PARSE_OPTIONS = { oovNote: option.boolean("write each replacement of an unknown word to MISC") };

type Info = InfoOf<typeof MANIFEST>;
type ParseOptions = Options<typeof PARSE_OPTIONS>;

/**
 * Rewrites the forms in the letters and the typography of the training data. This view comes first, so that later ones,
 * such as the cluster, see the new spelling.
 */
function respell(instance: Instance, fold: LetterFolding, typography: Typography): void {
  const { words } = instance.sentence;
  const folded = words.map(({ form, misc }) => ({ form: fold(form), misc }));
  const forms = typography.respell(folded) ?? folded.map(({ form }) => form);
  if (forms.every((form, i) => form === words[i].form)) return;
  instance.forms = forms;
  instance.views.unshift((word, i) =>
    word.form === forms[i]
      ? word
      : { ...word, form: forms[i], lemma: typography.lemma(fold(word.lemma), forms[i]) },
  );
}

function annotator({ words = "", similarity }: OovState, model: ModelView<Info>): Annotator<ParseOptions> {
  const foldingOf = letterFoldings(words, LANGUAGES.of(model));
  const foldIn =
    (code = ""): LetterFolding =>
    (word) =>
      hasLetterVariants(word) ? foldingOf(code)(word) : word;
  const foldOwn = foldIn();
  const typography = onFirstUse(() => typographyOf(words));
  const replacer = similarity && new Replacer(words, similarity);
  return {
    ignores: replacer
      ? undefined
      : (form) => foldOwn(form) === form && (!hasTypography(form) || typography().keeps(form)),
    annotate(batch, { oovNote }): void {
      for (const instance of batch) {
        if (instance.sentence.words.some(({ form }) => hasTypography(form) || hasLetterVariants(form)))
          respell(instance, foldIn(LANGUAGE.of(instance)?.confirmed), typography());
        if (!replacer) continue;
        const forms = formsOf(instance).map((given, i) => {
          const [word, form] = [instance.sentence.words[i], replacer.replacementOf(given)];
          // MISC cannot hold a vertical bar.
          if (oovNote && form !== given)
            word.misc = setAttribute(word.misc, "ReplacedBy", form.replaceAll("|", "¦"));
          return form;
        });
        REPLACEMENTS.set(instance, { forms, isRetagged: model.info.oov?.tags === "retag" });
        instance.views.push((word, i) => replacer.replace(word, forms[i]));
      }
    },
  };
}

function store({ words, similarity }: OovState, file: EntryWriter): void {
  if (words) file.text(WORDS, words);
  const stored = similarity && tabulate(words ?? "", similarity);
  if (stored?.kind === "table") file.text(STAND_INS, formatPairs(stored.table));
}

function load(file: EntryReader, { info: { oov } }: ModelView<Info>): OovState {
  return {
    words: file.has(WORDS) ? file.text(WORDS) : undefined,
    similarity:
      oov && (oov.source === "suffix" ? { kind: "suffix" } : { kind: "table", table: file.pairs(STAND_INS) }),
  };
}

/**
 * Keeps a list of the training words, in every model. It uses them to normalize letters and typography, and on request to replace
 * unknown words.
 */
export const oovStage = {
  name: "oov",
  reads: [],
  writes: ["misc"],
  provides: [REPLACEMENTS],
  uses: [LANGUAGES, LANGUAGE],
  options: OOV_OPTIONS,
  parseOptions: PARSE_OPTIONS,
  manifest: MANIFEST,
  check({ oovNote }: ParseOptions, state): void {
    if (oovNote && !state?.similarity)
      throw new UsageError(
        msg`${flag("oovNote")} needs one of ${flag("oovThesaurus")}, ${flag("oovVectors")} and ${flag("oovSuffix")}, here or in training`,
      );
  },
  trainer: async (request) => (await import("./training.js")).oovTrainer(request),
  annotator,
  store,
  load,
} satisfies Stage<OovState>;
