/** What the sentence splitter and the expander see of a token. */
import { type Characters, KIND, type Span } from "./characters.js";
import { type KnownToken, type TokenLexicon, UNKNOWN_TOKEN } from "./token-lexicon.js";

export interface TokenFeatures extends KnownToken {
  key: number;
  shape: number;
  /** The key of the token's last two characters. */
  ending: number;
  /** The kind of the token's first character. */
  kind: number;
  length: number;
  /** 1 if a space follows, and otherwise 0. */
  space: number;
}

/** The placeholder before the first token and after the last. */
export const NO_TOKEN: TokenFeatures = {
  ...UNKNOWN_TOKEN,
  key: 0,
  shape: 0,
  ending: 0,
  kind: KIND.edge,
  length: 0,
  space: 1,
};

export function tokenFeatures(
  characters: Characters,
  spans: readonly Span[],
  lexicon: TokenLexicon,
): TokenFeatures[] {
  return spans.map(({ from, to }) => {
    const key = characters.keyOf(from, to);
    const { part, coarse, casing, initial, final, isPredicate } = lexicon.get(key) ?? UNKNOWN_TOKEN;
    return {
      part,
      coarse,
      casing,
      initial,
      final,
      isPredicate,
      key,
      shape: characters.wordShapeOf(from, to),
      ending: characters.keyOf(Math.max(from, to - 2), to),
      kind: characters.kinds[from],
      length: to - from,
      space: Number(characters.kinds[to] <= KIND.space),
    };
  });
}
