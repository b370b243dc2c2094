/** The tokens that a tokenizer was trained on. */
import { memoized } from "../../../data/text/memoized.js";
import { hashString } from "../../../features/words/strings.js";
import { Characters, keyOfAscii, PADDING } from "./characters.js";

/**
 * A token of the lexicon. `part` is its usual part of speech, and `statistics` says how it is capitalized, and how
 * often it opens and closes sentences.
 */
export type TokenEntry = [form: string, part: string, statistics: string];

export interface KnownToken {
  part: number;
  /** The hash of the token's UPOS alone. */
  coarse: number;
  casing: number;
  /** The hash of the token's casing, together with how often it opens a sentence. */
  initial: number;
  /** The hash of how often the token closes a sentence. */
  final: number;
  isPredicate: boolean;
}

export const UNKNOWN_TOKEN: KnownToken = {
  part: 0,
  coarse: 0,
  casing: 0,
  initial: 0,
  final: 0,
  isPredicate: false,
};

/** The known tokens by their keys, which ignore case. */
export type TokenLexicon = ReadonlyMap<number, KnownToken>;

export function keyOfForm(form: string): number {
  if (/^[!-~]*$/.test(form)) return keyOfAscii(form);
  const characters = new Characters(form);
  return characters.keyOf(PADDING, characters.end);
}

export function knownToken([, part, statistics]: TokenEntry): KnownToken {
  const [casing, opening = "", closing = ""] = statistics.split(" ");
  return {
    part: hashString(part),
    coarse: hashString(part.split(" ")[0]),
    casing: hashString(casing),
    initial: hashString(`${casing} ${opening}`),
    final: hashString(closing),
    isPredicate: /^(VERB|AUX)/.test(part),
  };
}

export function lexiconOf(entries: readonly TokenEntry[]): TokenLexicon {
  // Most rare tokens are alike, and share one description.
  const described = memoized((both) => knownToken(["", ...(both.split("\t") as [string, string])]));
  return new Map(
    entries.map(([form, part, statistics]) => [keyOfForm(form), described(`${part}\t${statistics}`)]),
  );
}
