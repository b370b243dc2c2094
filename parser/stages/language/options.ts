/** The options of a multilingual model, and what the manifest says of it. */
import * as v from "valibot";
import { type Options, option } from "../../../data/options/option.js";
import type { InfoOf } from "../../shared/contract/manifest.js";
import { LANGUAGE_CODE } from "../../shared/languages/codes.js";

export const MULTILINGUAL_OPTIONS = {
  multilingual: option.boolean(
    "train one model on several languages, each with its own tokenizer and lemma lexicon; every sentence needs a comment `# lang = CODE`",
    { needs: ["encoder"], isFixed: true },
  ),
};

export const LANG_OPTIONS = {
  lang: option.text("the input's language, for a multilingual model", {
    placeholder: "code",
    defaultText: "identified in each paragraph",
  }),
};

export const LANGUAGE_MANIFEST = {
  /** The languages that the model has a lexicon for. */
  languages: v.optional(v.pipe(v.array(v.pipe(v.string(), v.regex(LANGUAGE_CODE))), v.nonEmpty())),
};

export type MultilingualOptions = Options<typeof MULTILINGUAL_OPTIONS>;
export type LangOptions = Options<typeof LANG_OPTIONS>;
export type LanguageInfo = InfoOf<typeof LANGUAGE_MANIFEST>;

export function isMultilingual(info?: LanguageInfo): boolean {
  return (info?.languages?.length ?? 0) > 1;
}
