/** Predicts UPOS, XPOS and FEATS from forms. */
import { type Clusters, clusterFinder } from "../../../features/similarity/word-clusters.js";
import type { Scorer } from "../../../models/kernels/weight-sums.js";
import { storedWeights, type Tables } from "../../../models/linear/tables.js";
import { type Entry, Lexicon } from "./lexicon.js";
import { TagScorer } from "./tag-scorer.js";
import { searchTags } from "./tag-search.js";
import { type CodedTag, type Tag, TagSet } from "./tag-set.js";

export interface TaggerState {
  /** The columns that its training data filled. */
  columns: (keyof Tag)[];
  features: string;
  tags: CodedTag[];
  entries: Entry[];
  tables: Tables;
}

/** The column that a word must have to count as tagged. */
export function mainColumn(columns: readonly string[]): "upos" | "xpos" {
  return columns.includes("upos") ? "upos" : "xpos";
}

export class Tagger {
  private readonly lexicon: Lexicon;
  private readonly scorer: TagScorer<Scorer>;

  constructor({ features, tags, entries, tables }: TaggerState, clusters?: Clusters) {
    this.lexicon = new Lexicon(entries, tags, clusters && clusterFinder(clusters));
    this.scorer = new TagScorer(features, new TagSet(tags), storedWeights(tables));
  }

  /** Places in the state's `tags`. */
  tag(forms: readonly string[]): Int32Array {
    return searchTags(
      this.scorer,
      forms.map((form) => this.lexicon.view(form)),
    );
  }
}
