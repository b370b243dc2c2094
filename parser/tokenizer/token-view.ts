/** What the later stages see of a token. */
import { type Characters, KIND } from "./characters.js";
import { type KnownToken, type TokenLexicon, UNKNOWN_TOKEN } from "./token-lexicon.js";
import type { Cut } from "./token-splitter.js";

export interface TokenView extends KnownToken {
  key: number;
  outline: number;
  /** Of its last two characters. */
  ending: number;
  /** Of its first character. */
  kind: number;
  length: number;
  /** 1 if a space follows, and otherwise 0. */
  space: number;
}

/** Stands before the first token and after the last. */
export const NO_TOKEN: TokenView = {
  ...UNKNOWN_TOKEN,
  key: 0,
  outline: 0,
  ending: 0,
  kind: KIND.edge,
  length: 0,
  space: 1,
};

export function viewTokens(characters: Characters, cuts: readonly Cut[], lexicon: TokenLexicon): TokenView[] {
  return cuts.map(({ from, to }) => {
    const key = characters.keyOf(from, to);
    const { part, coarse, casing, habits, closing, isPredicate } = lexicon.get(key) ?? UNKNOWN_TOKEN;
    return {
      part,
      coarse,
      casing,
      habits,
      closing,
      isPredicate,
      key,
      outline: characters.outlineOf(from, to),
      ending: characters.keyOf(Math.max(from, to - 2), to),
      kind: characters.kinds[from],
      length: to - from,
      space: Number(characters.kinds[to] <= KIND.space),
    };
  });
}
