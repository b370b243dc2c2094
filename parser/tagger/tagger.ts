/** Predicts UPOS, XPOS, FEATS and lemmas from forms. */
import { BLANK } from "../../data/conll/sentence.js";
import type { ClusterOf } from "../../features/similarity/word-clusters.js";
import type { InputColumn, InputWord } from "../../features/words/properties.js";
import type { Scorer } from "../../models/linear/scorer.js";
import { LemmaGuesser, type LemmaRule } from "../lemmatizer/lemma-guesser.js";
import { storedWeights, type Tables } from "../linear/classifier.js";
import { type Entry, Lexicon } from "./lexicon.js";
import { TagScorer } from "./tag-scorer.js";
import { searchTags } from "./tag-search.js";
import { type CodedTag, TagSet } from "./tag-set.js";

export const TAGGED_COLUMNS = ["lemma", "upos", "xpos", "feats"] as const satisfies InputColumn[];
export type TaggedColumn = (typeof TAGGED_COLUMNS)[number];

/** Plain data. */
export interface TaggerContent {
  /** The columns that its training data filled. */
  columns: TaggedColumn[];
  features: string;
  tags: CodedTag[];
  entries: Entry[];
  rules: LemmaRule[];
  tables: Tables;
}

export class Tagger {
  readonly columns: readonly TaggedColumn[];
  private readonly lexicon: Lexicon;
  private readonly scorer: TagScorer<Scorer>;
  private readonly guesser: LemmaGuesser<Scorer> | undefined;

  constructor({ columns, features, tags, entries, rules, tables }: TaggerContent, clusterOf?: ClusterOf) {
    const source = storedWeights(tables);
    this.columns = columns;
    this.lexicon = new Lexicon(entries, tags, clusterOf);
    this.scorer = new TagScorer(features, new TagSet(tags), source);
    this.guesser = columns.includes("lemma") ? new LemmaGuesser(rules, entries, tags, source) : undefined;
  }

  /** The tags are chosen for `standIns`, and the lemmas are those of the forms themselves. */
  tag(forms: readonly string[], standIns = forms): InputWord[] {
    const views = standIns.map((form) => this.lexicon.view(form));
    const tags = searchTags(this.scorer, views);
    return forms.map((form, i) =>
      this.withTag(form, tags[i], form === standIns[i] ? views[i].form : undefined),
    );
  }

  /** The word with a given tag, and the lemma that follows from it. */
  withTag(form: string, tag: number, composed = form.normalize()): InputWord {
    const { lexicon, scorer, guesser } = this;
    const { upos, xpos, feats } = scorer.tagSet.tags[tag];
    const lemma = guesser ? (lexicon.lemmaOf(composed, tag) ?? guesser.guess(composed, tag)) : BLANK;
    return { form, lemma, upos, xpos, feats };
  }
}
