/** Chooses tags from a network's scores. The network sees the linear tagger's proposals, and may overrule them. */
import type { InputWord } from "../../../features/words/properties.js";
import type { NetworkOutput } from "../../../models/neural/graph.js";
import { rowAt } from "../../../models/neural/matrix.js";
import { TagScorer } from "../../../models/neural/tag-scores.js";
import { type CodedTag, keyOfTag } from "../../shared/tags/tags.js";

const NO_TAG = -1;

export class JointTags {
  readonly scorer: TagScorer;
  private readonly ids: Map<string, number>;

  constructor(tags: readonly Omit<CodedTag, "isOpen">[]) {
    this.scorer = new TagScorer(tags.map(({ parts }) => parts));
    this.ids = new Map(tags.map((tag, id) => [keyOfTag(tag), id]));
  }

  /** Returns each node's tag as an index. It is negative for the root, and for a tag that the tagger does not know. */
  idsOf(words: readonly InputWord[]): Int32Array {
    return Int32Array.from([NO_TAG, ...words.map((word) => this.ids.get(keyOfTag(word)) ?? NO_TAG)]);
  }

  /** Returns the best tag of each word, indexed from 0. `proposals` are the tags that the network was shown. */
  choose(output: NetworkOutput, proposals: Int32Array): Int32Array {
    return proposals.map((proposed, i) => {
      const scores = this.scorer.score(rowAt(output.tag_parts, i + 1), proposed);
      let best = 0;
      for (let tag = 1; tag < scores.length; tag++) if (scores[tag] > scores[best]) best = tag;
      return best;
    });
  }
}
