/** The ways in which a model takes text that is not CoNLL. */
import { checkChoice, UsageError } from "../../data/errors/errors.js";
import { SplitTextReader } from "../../data/text/split-text.js";
import { RawTextReader, type TextReader } from "../../data/text/text-reader.js";
import { Tokenizer, type TokenizerContent } from "../tokenizer/tokenizer.js";

export const TEXT_FORMATS = ["text", "lines", "horizontal", "vertical"] as const;
export type TextFormat = (typeof TEXT_FORMATS)[number];

export interface TokenizeOptions {
  /**
   * `text`, the default, is raw text, and `lines` has a sentence on each line. The others are split into words
   * already, and need no tokenizer: `horizontal` has a sentence on each line, and `vertical` a word.
   */
  input?: TextFormat;
  /** Writes each token's place in the text to MISC, in code points, as `TokenRange=0:5`. */
  offsets?: boolean;
  /** For text that is split already: the longest sentence that is accepted; 2,000 words by default. */
  maxWords?: number;
}

export class TextInput {
  private readonly content: TokenizerContent | undefined;
  /** Built on first use, since CoNLL input should not wait for it. */
  private tokenizer: Tokenizer | undefined;

  constructor(content: TokenizerContent | undefined) {
    this.content = content;
  }

  /** For one text. Throws if the model cannot do what the options ask. */
  reader(options: TokenizeOptions, place: { file?: string; firstId?: number } = {}): TextReader {
    const { input = "text", offsets, maxWords } = options;
    checkChoice("input", input, TEXT_FORMATS);
    if (input === "horizontal" || input === "vertical") {
      if (offsets) throw new UsageError("--offsets needs --input text or lines");
      return new SplitTextReader(input, { ...place, maxWords });
    }
    if (!this.content) {
      throw new UsageError(
        "the model has no tokenizer; train one with --tokenizer, or split the words yourself and pass --input horizontal",
      );
    }
    this.tokenizer ??= new Tokenizer(this.content);
    const { tokenizer } = this;
    const byLine = input === "lines";
    return new RawTextReader((passage, edges) => tokenizer.segment(passage, byLine ? undefined : edges), {
      byLine,
      offsets,
      firstId: place.firstId,
    });
  }
}
