/** Splits plain text into tokens and sentences, and multiword tokens into words. */
import type { PassageEdges, Segmenter, Token } from "../../../data/text/text-reader.js";
import type { Typography } from "../../../features/words/typography.js";
import { storedWeights, type Tables } from "../../../models/linear/tables.js";
import { Characters } from "./characters.js";
import { MultiwordExpander } from "./expander.js";
import type { Expansions } from "./expansions.js";
import { normalizing } from "./normalization.js";
import { SentenceSplitter } from "./sentence-splitter.js";
import { tokenFeatures } from "./token-features.js";
import { lexiconOf, type TokenEntry, type TokenLexicon } from "./token-lexicon.js";
import { type SplitterSettings, TokenSplitter } from "./token-splitter.js";

/** What a tokenizer has learnt. */
export interface TokenizerState extends Expansions, SplitterSettings {
  entries: TokenEntry[];
  tables: Tables;
}

export class Tokenizer {
  private readonly lexicon: TokenLexicon;
  private readonly tokenSplitter: TokenSplitter;
  private readonly sentenceSplitter: SentenceSplitter;
  private readonly expander: MultiwordExpander;

  /** Splits a passage. Without `edges`, the passage is one sentence, unless it is very long. */
  readonly segment: Segmenter;

  constructor(content: TokenizerState, typography?: Typography) {
    this.segment = normalizing(this.split.bind(this), content.entries, typography);
    const source = storedWeights(content.tables);
    this.lexicon = lexiconOf(content.entries);
    this.tokenSplitter = new TokenSplitter(source, content);
    this.sentenceSplitter = new SentenceSplitter(source);
    this.expander = new MultiwordExpander(content, source);
  }

  private split(passage: string, edges?: PassageEdges): Token[][] {
    const { lexicon } = this;
    const characters = new Characters(passage);
    const spans = this.tokenSplitter.split(characters, lexicon);
    const features = tokenFeatures(characters, spans, lexicon);
    const tokens = spans.map(({ from, to }, place): Token => {
      const [start, end] = [characters.starts[from], characters.starts[to]];
      return {
        start,
        end,
        words: this.expander.expand({ form: passage.slice(start, end), tokens: features, place, lexicon }),
      };
    });
    return this.sentenceSplitter
      .split(features, edges)
      .map((start, i, starts) => tokens.slice(start, starts[i + 1]));
  }
}
