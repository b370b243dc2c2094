/** The tokens that a tokenizer was trained on. */
import { hashString } from "../../features/strings.js";
import { Characters, PADDING } from "./characters.js";

/** `part` is its usual part of speech, and `habits` says how it is capitalized, and whether it tends to open sentences. */
export type TokenEntry = [form: string, part: string, habits: string];

export interface KnownToken {
  part: number;
  habits: number;
  isPredicate: boolean;
}

export const UNKNOWN_TOKEN: KnownToken = { part: 0, habits: 0, isPredicate: false };

/** By key, which ignores case. */
export type TokenLexicon = ReadonlyMap<number, KnownToken>;

export function keyOfForm(form: string): number {
  const characters = new Characters(form);
  return characters.keyOf(PADDING, characters.end);
}

export function knownToken([, part, habits]: TokenEntry): KnownToken {
  return { part: hashString(part), habits: hashString(habits), isPredicate: /^(VERB|AUX)/.test(part) };
}

export function lexiconOf(entries: readonly TokenEntry[]): TokenLexicon {
  return new Map(entries.map((entry) => [keyOfForm(entry[0]), knownToken(entry)]));
}
