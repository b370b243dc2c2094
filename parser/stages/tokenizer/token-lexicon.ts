/** The tokens that a tokenizer was trained on. */
import { memoized } from "../../../data/text/memoized.js";
import { hashString } from "../../../features/words/strings.js";
import { Characters, keyOfAscii, PADDING } from "./characters.js";

/** `part` is its usual part of speech, and `statistics` says how it is capitalized, and how often it opens and closes sentences. */
export type TokenEntry = [form: string, part: string, statistics: string];

export interface KnownToken {
  part: number;
  /** UPOS alone. */
  coarse: number;
  casing: number;
  /** Its casing, with how often it is sentence-initial. */
  initial: number;
  /** How often it is sentence-final. */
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

/** By key, which ignores case. */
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
