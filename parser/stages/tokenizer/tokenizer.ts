/** Splits plain text into tokens and sentences, and multiword tokens into words. */

import { byBlocks } from "../../../data/text/blocks.js";
import type { PassageEdges, Segmenter, Token } from "../../../data/text/text-reader.js";
import type { Typography } from "../../../features/words/typography.js";
import { storedWeights, type Tables } from "../../../models/linear/tables.js";
import { Characters } from "./characters.js";
import { Boundaries } from "./conventions/boundaries.js";
import { applyConventions } from "./conventions/conventions.js";
import { TreebankHabits } from "./conventions/treebank-habits.js";
import { MultiwordExpander } from "./expander.js";
import type { Expansions } from "./expansions.js";
import { FalseContractions } from "./false-contractions.js";
import { normalizing } from "./normalization.js";
import { SentenceSplitter } from "./sentence-splitter.js";
import { tokenFeatures } from "./token-features.js";
import { lexiconOf, type TokenEntry, type TokenLexicon } from "./token-lexicon.js";
import { type SplitterSettings, TokenSplitter } from "./token-splitter.js";

/** What a tokenizer has learnt. */
export interface TokenizerState extends Expansions, SplitterSettings {
  entries: TokenEntry[];
  tables: Tables;
  /** The conventions of writing that the treebank does not follow. */
  ignoredConventions?: string[];
}

export class Tokenizer {
  private readonly lexicon: TokenLexicon;
  private readonly habits: TreebankHabits;
  private readonly ignoredConventions: string[] | undefined;
  private readonly tokenSplitter: TokenSplitter;
  private readonly sentenceSplitter: SentenceSplitter;
  private readonly expander: MultiwordExpander;
  private readonly falseContractions: FalseContractions;

  /** Splits a passage. Without `edges`, the passage is one sentence, unless it is very long. */
  readonly segment: Segmenter;

  /** `language` is the code of the tokenizer's language, in a multilingual model. */
  constructor(content: TokenizerState, typography?: Typography, language?: string) {
    const source = storedWeights(content.tables);
    this.lexicon = lexiconOf(content.entries);
    this.habits = new TreebankHabits(content.entries, this.lexicon, {
      isGeneral: content.isGeneral,
      language,
    });
    this.ignoredConventions = content.ignoredConventions;
    this.segment = byBlocks(normalizing(this.split.bind(this), content.entries, this.habits, typography));
    this.tokenSplitter = new TokenSplitter(source, content);
    this.sentenceSplitter = new SentenceSplitter(source);
    this.expander = new MultiwordExpander(content, source);
    this.falseContractions = new FalseContractions(content.entries, content);
  }

  private split(passage: string, edges?: PassageEdges): Token[][] {
    const { lexicon } = this;
    const characters = new Characters(passage);
    const boundaries = new Boundaries(this.ignoredConventions);
    applyConventions(passage, this.habits, boundaries);
    const spans = this.tokenSplitter.split(characters, lexicon, boundaries.gaps);
    const features = tokenFeatures(characters, spans, lexicon);
    const tokens = spans.map(({ from, to }, place): Token => {
      const [start, end] = [characters.starts[from], characters.starts[to]];
      const token = { form: passage.slice(start, end), tokens: features, place, lexicon };
      const words = this.expander.expand(token);
      return {
        start,
        end,
        words: words && this.falseContractions.rulesOut(token, words) ? undefined : words,
      };
    });
    return this.sentenceSplitter
      .split(features, edges, boundaries.startRule(tokens))
      .map((start, i, starts) => tokens.slice(start, starts[i + 1]));
  }
}
