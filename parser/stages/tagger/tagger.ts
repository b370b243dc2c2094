/** Predicts UPOS, XPOS and FEATS from forms. */
import { type Clusters, clusterFinder } from "../../../features/similarity/word-clusters.js";
import type { Scorer } from "../../../models/kernels/weight-sums.js";
import { storedWeights, type Tables } from "../../../models/linear/tables.js";
import type { TagLexicon, TagPredictor } from "../../shared/attributes/tags.js";
import { Lexicon, type WordView } from "./lexicon.js";
import { TagScorer } from "./tag-scorer.js";
import { scoreTags, searchTags } from "./tag-search.js";
import { TagSet } from "./tag-set.js";

export interface TaggerState extends TagLexicon {
  features: string;
  tables: Tables;
}

export class Tagger implements TagPredictor {
  private readonly lexicon: Lexicon;
  private readonly scorer: TagScorer<Scorer>;

  constructor({ features, tags, entries, tables }: TaggerState, clusters?: Clusters) {
    this.lexicon = new Lexicon(entries, tags, clusters && clusterFinder(clusters));
    this.scorer = new TagScorer(features, new TagSet(tags), storedWeights(tables));
  }

  tag(forms: readonly string[]): Int32Array {
    return searchTags(this.scorer, this.viewsOf(forms));
  }

  scoreTags(forms: readonly string[], tags: Int32Array, index: number): Float32Array {
    return scoreTags(this.scorer, this.viewsOf(forms), tags, index);
  }

  private viewsOf(forms: readonly string[]): WordView[] {
    return forms.map((form) => this.lexicon.view(form));
  }
}
