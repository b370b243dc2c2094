/** Chooses tags from a network's scores. The network sees the linear tagger's proposals, and may overrule them. */
import type { InputWord } from "../../../features/words/properties.js";
import { createPathSums } from "../../../models/kernels/path-sums.js";
import type { NetworkOutput } from "../../../models/neural/graph.js";
import { rowAt } from "../../../models/neural/matrix.js";
import { TagScorer } from "../../../models/neural/tag-scores.js";
import { type CodedTag, keyOfTag } from "../../shared/tags/tags.js";
import { MARGIN_SCALE } from "./neural-parser.js";

const NO_TAG = -1;
/** A network's tags weigh as much as its arcs and labels, since all are log odds. */
export const TAG_WEIGHT = MARGIN_SCALE;

function indexOfBest(scores: Float32Array): number {
  let [best, bestScore] = [0, -Infinity];
  for (let tag = 0; tag < scores.length; tag++) {
    if (scores[tag] <= bestScore) continue;
    best = tag;
    bestScore = scores[tag];
  }
  return best;
}

export class JointTags {
  readonly scorer: TagScorer;
  private readonly ids: Map<string, number>;

  constructor(tags: readonly Omit<CodedTag, "isOpen">[]) {
    this.scorer = new TagScorer(
      tags.map(({ parts }) => parts),
      undefined,
      createPathSums,
    );
    this.ids = new Map(tags.map((tag, id) => [keyOfTag(tag), id]));
  }

  /** Returns each node's tag as an index. It is negative for the root, and for a tag that the tagger does not know. */
  idsOf(words: readonly InputWord[]): Int32Array {
    return Int32Array.from([NO_TAG, ...words.map((word) => this.ids.get(keyOfTag(word)) ?? NO_TAG)]);
  }

  /** Returns the score of each tag for the word at an index. They are valid until the next call. */
  scoresOf(output: NetworkOutput, proposals: Int32Array, index: number): Float32Array {
    return this.scorer.score(rowAt(output.tag_parts, index + 1), proposals[index]);
  }

  /** Returns the best tag of each word, indexed from 0. `proposals` are the tags that the network was shown. */
  choose(output: NetworkOutput, proposals: Int32Array): Int32Array {
    return proposals.map((_, i) => {
      const scores = this.scoresOf(output, proposals, i);
      return indexOfBest(scores);
    });
  }
}
