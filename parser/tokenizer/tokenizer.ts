/** Cuts plain text into tokens and sentences, and multiword tokens into words. */
import type { PassageEdges, Token } from "../../data/text/text-reader.js";
import { storedWeights, type Tables } from "../../models/linear/tables.js";
import { Characters } from "./characters.js";
import { Expander } from "./expander.js";
import type { Expansions } from "./expansions.js";
import { SentenceCutter } from "./sentence-splitter.js";
import { lexiconOf, type TokenEntry, type TokenLexicon } from "./token-lexicon.js";
import { TokenCutter } from "./token-splitter.js";
import { viewTokens } from "./token-view.js";

/** Plain data. */
export interface TokenizerState extends Expansions {
  entries: TokenEntry[];
  /** Whether the treebank has tokens with a space inside. */
  allowsSpaces: boolean;
  tables: Tables;
}

export class Tokenizer {
  private readonly lexicon: TokenLexicon;
  private readonly tokenCutter: TokenCutter;
  private readonly sentenceCutter: SentenceCutter;
  private readonly expander: Expander;

  constructor(content: TokenizerState) {
    const source = storedWeights(content.tables);
    this.lexicon = lexiconOf(content.entries);
    this.tokenCutter = new TokenCutter(source, content.allowsSpaces);
    this.sentenceCutter = new SentenceCutter(source);
    this.expander = new Expander(content, source);
  }

  /** Without `edges`, the passage is one sentence, unless it is very long. */
  segment(passage: string, edges?: PassageEdges): Token[][] {
    const { lexicon } = this;
    const characters = new Characters(passage);
    const cuts = this.tokenCutter.cut(characters, lexicon);
    const views = viewTokens(characters, cuts, lexicon);
    const tokens = cuts.map(({ from, to }, place): Token => {
      const [start, end] = [characters.starts[from], characters.starts[to]];
      return {
        start,
        end,
        words: this.expander.expand({ form: passage.slice(start, end), tokens: views, place, lexicon }),
      };
    });
    return this.sentenceCutter
      .cut(views, edges)
      .map((start, i, starts) => tokens.slice(start, starts[i + 1]));
  }
}
