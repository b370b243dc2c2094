/** Predicts UPOS, XPOS and FEATS from forms. */
import { type Clusters, clusterFinder } from "../../../features/similarity/word-clusters.js";
import type { Scorer } from "../../../models/kernels/weight-sums.js";
import { storedWeights, type Tables } from "../../../models/linear/tables.js";
import type { TagLexicon } from "../../shared/attributes/tags.js";
import { Lexicon } from "./lexicon.js";
import { TagScorer } from "./tag-scorer.js";
import { searchTags } from "./tag-search.js";
import { TagSet } from "./tag-set.js";

export interface TaggerState extends TagLexicon {
  features: string;
  tables: Tables;
}

export class Tagger {
  private readonly lexicon: Lexicon;
  private readonly scorer: TagScorer<Scorer>;

  constructor({ features, tags, entries, tables }: TaggerState, clusters?: Clusters) {
    this.lexicon = new Lexicon(entries, tags, clusters && clusterFinder(clusters));
    this.scorer = new TagScorer(features, new TagSet(tags), storedWeights(tables));
  }

  /** Returns each word's tag, as an index into the state's `tags`. */
  tag(forms: readonly string[]): Int32Array {
    return searchTags(
      this.scorer,
      forms.map((form) => this.lexicon.view(form)),
    );
  }
}
