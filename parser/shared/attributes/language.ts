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

/** The language of a sentence. `code` is absent if the model does not know that language. */
export const LANGUAGE = attribute.sentence<{ code?: string }>("stemma:language");
