/** Scores a tokenizer on the text of the dev set. */
import { surfaceTokens } from "../../../data/text/surface.js";
import { RawTextReader } from "../../../data/text/text-reader.js";
import type { Typography } from "../../../features/words/typography.js";
import { foldToken } from "./expansions.js";
import { type GoldSentence, withParagraphs } from "./running-text.js";
import { Tokenizer, type TokenizerState } from "./tokenizer.js";

const visibleLength = (text: string): number =>
  text.replace(/[\s\p{Default_Ignorable_Code_Point}]/gu, "").length;

/** A stretch of the text, and the words that it stands for if it is a multiword token. */
type Piece = { form: string; words?: string[] };

/** Returns the F1, in percent, of two segmentations of one text. A piece is right if both its ends and its words are. */
function spanF1(gold: readonly Piece[], found: readonly Piece[]): number {
  function spans(pieces: readonly Piece[]): string[] {
    let end = 0;
    return pieces.map(({ form, words = [] }) => {
      const start = end;
      end += visibleLength(form);
      return `${start} ${end} ${words.map(foldToken)}`;
    });
  }
  const right = new Set(spans(gold));
  return (200 * spans(found).filter((span) => right.has(span)).length) / (gold.length + found.length || 1);
}

export function evaluateTokenizer(
  content: TokenizerState,
  dev: readonly GoldSentence[],
  typography?: Typography,
): Record<"tokens" | "words" | "sentences", number> {
  const reader = new RawTextReader(new Tokenizer(content, typography).segment);
  const found = [...reader.push(withParagraphs(dev)), ...reader.end()].map((sentence) =>
    surfaceTokens(sentence).map(({ form, words }) => ({
      form,
      words: words.length > 1 ? words.map((word) => word.form) : undefined,
    })),
  );
  const gold = dev.map(({ tokens }) => tokens);
  const score = (piecesOf: (tokens: Piece[]) => Piece[]): number =>
    spanF1(gold.flatMap(piecesOf), found.flatMap(piecesOf));
  return {
    tokens: score((tokens) => tokens.map(({ form }) => ({ form }))),
    words: score((tokens) => tokens),
    sentences: score((tokens) => [{ form: tokens.map(({ form }) => form).join("") }]),
  };
}
