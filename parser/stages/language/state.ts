import type { Languages } from "../../shared/attributes/language.js";
import { canonicalCode } from "../../shared/languages/codes.js";
import { parseReadings } from "../../shared/lemmas/lemma-lexicon.js";
import { type Identifier, identify } from "./identifier.js";

/** What the language stage has learnt. */
export interface LanguageState {
  codes: string[];
  /** The language identifier. A model that was fine-tuned to one language has none. */
  identifier?: Identifier;
  /**
   * The lexicon of each language, by its code. It has a line for each form, part of speech and lemma that went together
   * in training, the commonest first.
   */
  lexicons: Record<string, string>;
}

export function languagesOf({ codes, identifier, lexicons }: LanguageState): Languages {
  return {
    codes,
    identify(text, stated): string | undefined {
      if (stated !== undefined) return canonicalCode(stated);
      return codes[identifier ? identify(identifier, text, codes) : 0];
    },
    readingsOf: (code) => parseReadings(lexicons[code] ?? ""),
  };
}
