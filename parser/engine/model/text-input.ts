/** The ways in which a model takes text that is not CoNLL. */

import { checkChoice, UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import { option } from "../../../data/options/option.js";
import { NumberedLinesReader } from "../../../data/text/numbered-lines.js";
import { SplitTextReader } from "../../../data/text/split-text.js";
import { RawTextReader, type TextLayout, type TextReader } from "../../../data/text/text-reader.js";
import type { Annotator } from "../../shared/contract/stage.js";

export const TEXT_FORMATS = ["text", "lines", "numbered", "horizontal", "vertical"] as const;
export type TextFormat = (typeof TEXT_FORMATS)[number];

export const OFFSETS = option.boolean("write each token's character offsets to MISC");

/** The options of `Model.tokenize`. */
export interface TokenizeOptions {
  /**
   * The format of the text. `text`, the default, is raw text, and `lines` has a sentence on each line, which `numbered` has after a number and a tab. The others are
   * split into words already, and need no tokenizer: `horizontal` has a sentence on each line, and `vertical` a word.
   */
  input?: TextFormat;
  /** Writes each token's offsets in the text to MISC, in code points, as `TokenRange=0:5`. */
  offsets?: boolean;
  /** The most words in a sentence of text that is already split. The default is 2,000. */
  maxWords?: number;
  /** The code of the text's language, for a multilingual model. */
  lang?: string;
}

/** Throws if offsets are asked of input that is not tokenized here, since only the tokenizer knows them. */
export function checkOffsets(input: string, offsets: boolean | undefined): void {
  if (offsets && input !== "text" && input !== "lines")
    throw new UsageError(msg`${flag("offsets")} needs ${flag("input", "text")} or lines`);
}

/** Returns a reader for one text. Throws if the model cannot do what the options ask. */
export function textReader(
  { tokenizer }: { tokenizer?: Annotator },
  { input = "text", offsets, maxWords, lang }: TokenizeOptions,
  place: Pick<TextLayout, "file" | "firstId" | "idPrefix" | "start"> = {},
): TextReader {
  checkChoice("input", input, TEXT_FORMATS);
  checkOffsets(input, offsets);
  if (input === "horizontal" || input === "vertical")
    return new SplitTextReader(input, { ...place, maxWords });
  const segment = tokenizer?.segment?.bind(tokenizer);
  if (!segment) {
    throw new UsageError(
      msg`the model has no tokenizer; train one with ${flag("tokenizer")}, or split the words yourself and pass ${flag("input", "horizontal")}`,
    );
  }
  const byLine = input !== "text";
  const reader = (): TextReader =>
    new RawTextReader((passage, edges) => segment(passage, byLine ? undefined : edges, { lang }), {
      byLine,
      offsets,
      ...place,
    });
  return input === "numbered" ? new NumberedLinesReader(reader, place.file) : reader();
}
