import type { Languages } from "../../shared/attributes/language.js";
import { canonicalCode } from "../../shared/languages/codes.js";
import { parseReadings } from "../../shared/lemmas/lemma-lexicon.js";
import { type Identifier, identify } from "./identifier.js";

/** Plain data. */
export interface LanguageState {
  codes: string[];
  /** A model that was fine-tuned to one of the languages needs none. */
  identifier?: Identifier;
  /** By code: a line for each form, part of speech and lemma that went together in training, the commonest first. */
  lexicons: Record<string, string>;
}

export function languagesOf({ codes, identifier, lexicons }: LanguageState): Languages {
  return {
    codes,
    identify(text, stated): string | undefined {
      if (stated !== undefined) return canonicalCode(stated);
      return codes[identifier ? identify(identifier, text) : 0];
    },
    readingsOf: (code) => parseReadings(lexicons[code] ?? ""),
  };
}
