/** Scores a tokenizer on the text of the dev set. */
import { surfaceTokens } from "../../data/text/surface.js";
import { RawTextReader } from "../../data/text/text-reader.js";
import type { Typography } from "../../features/words/typography.js";
import { type GoldSentence, withParagraphs } from "./running-text.js";
import { Tokenizer, type TokenizerState } from "./tokenizer.js";

/** F1, in percent, of two segmentations of one text. A piece is right if both its ends are. */
function spanF1(gold: readonly string[], found: readonly string[]): number {
  function spans(pieces: readonly string[]): string[] {
    let end = 0;
    return pieces.map((piece) => {
      const start = end;
      end += piece.replace(/[\s\p{Default_Ignorable_Code_Point}]/gu, "").length;
      return `${start} ${end}`;
    });
  }
  const right = new Set(spans(gold));
  return (200 * spans(found).filter((span) => right.has(span)).length) / (gold.length + found.length || 1);
}

export function evaluateTokenizer(
  content: TokenizerState,
  dev: readonly GoldSentence[],
  typography?: Typography,
): Record<"tokens" | "sentences", number> {
  const reader = new RawTextReader(new Tokenizer(content, typography).segment);
  const found = [...reader.push(withParagraphs(dev)), ...reader.end()].map((sentence) =>
    surfaceTokens(sentence).map(({ form }) => form),
  );
  const gold = dev.map(({ tokens }) => tokens.map(({ form }) => form));
  const joined = (sentences: string[][]): string[] => sentences.map((forms) => forms.join(""));
  return { tokens: spanF1(gold.flat(), found.flat()), sentences: spanF1(joined(gold), joined(found)) };
}
