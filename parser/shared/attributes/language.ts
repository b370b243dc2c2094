/** What a multilingual model knows of its languages. */
import { attribute } from "../instance/attribute.js";
import type { Reading } from "../lemmas/lemma-lexicon.js";

export interface Languages {
  codes: readonly string[];
  /** Returns the code of a text's language, or undefined if it is none of the model's. A `stated` language wins. */
  identify(text: string, stated?: string): string | undefined;
  /** Returns the lemmas that the language's words had in training. */
  readingsOf(code: string): Reading<string>[];
}

export const LANGUAGES = attribute.model<Languages>("stemma:languages");

export interface SentenceLanguage {
  /** The language that is like the sentence's in spelling, if the model has one. It may be only a relative. */
  code?: string;
  /** The language that the sentence is in, if the model knows it. Lemmas and features must be this language's. */
  confirmed?: string;
}

export const LANGUAGE = attribute.sentence<SentenceLanguage>("stemma:language");
