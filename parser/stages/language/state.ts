import type { InputWord } from "../../../features/words/properties.js";
import type { Instance } from "../../shared/contract/instance.js";
import { canonicalCode } from "./codes.js";
import { type Identifier, identify } from "./identifier.js";
import type { LangOptions } from "./options.js";

/** Plain data. */
export interface LanguageState {
  codes: string[];
  /** A model that was fine-tuned to one of the languages needs none. */
  identifier?: Identifier;
  /** By code: a line for each form, part of speech and lemma that went together in training, the commonest first. */
  lexicons: Record<string, string>;
}

export interface LanguageInstance extends Instance {
  /** Absent if it is none of the model's. */
  language?: string;
}

/** A word of none of the model's languages. The words and endings that it shares with those are false friends. */
export interface ForeignWord extends InputWord {
  isForeign?: true;
}

/** Undefined if it is none of the model's. */
export function languageOf(
  { codes, identifier }: LanguageState,
  text: string,
  { lang }: LangOptions = {},
): string | undefined {
  if (lang !== undefined) return canonicalCode(lang);
  return codes[identifier ? identify(identifier, text) : 0];
}
