/** The loss of the biaffine network: the cross-entropies of the heads, labels and tags that are known. */
import { logSoftmax } from "../activations.js";
import { rowAt } from "../matrix.js";
import { scoreTags, type TagParts } from "../tag-scores.js";
import { at } from "./elementwise.js";
import { addGradient } from "./tape.js";
import type { Loss } from "./training-network.js";

/** The right answers for a sentence, by node. A negative one is unknown. */
export interface Targets {
  heads: Int32Array;
  labels: Int32Array;
  tags?: Int32Array;
  /** The tags that the network was shown. */
  proposedTags?: Int32Array;
}

/** Most choices are so unlikely that their share of the gradient is not worth the time. */
const NEGLIGIBLE = 1e-5;

/** Returns the loss, and tells `backward` the gradient of each score. */
function crossEntropy(
  scores: Float32Array,
  gold: number,
  backward: (choice: number, gradient: number) => void,
): number {
  logSoftmax(scores);
  for (let choice = 0; choice < scores.length; choice++) {
    const gradient = Math.exp(scores[choice]) - Number(choice === gold);
    if (Math.abs(gradient) > NEGLIGIBLE) backward(choice, gradient);
  }
  return -scores[gold];
}

export function parsingLoss(targets: readonly Targets[], tagSet: TagParts): Loss {
  return (tape, { arc_scores: arcs, label_queries: queries, label_keys: keys, tag_parts: parts }) => {
    const width = keys.columns;
    const [labelScores, tagScores] = [
      new Float32Array(queries.columns / width),
      new Float32Array(tagSet.length),
    ];

    function arcLoss(row: number, word: number, size: number, gold: number): number {
      const scores = rowAt(arcs, row).slice(0, size);
      scores[word] = -Infinity;
      return crossEntropy(scores, gold, (head, gradient) => addGradient(arcs, row, head, gradient));
    }

    function labelLoss(row: number, headRow: number, gold: number): number {
      for (let label = 0; label < labelScores.length; label++)
        labelScores[label] = tape.arena.kernels.dot(
          width,
          at(queries, row, label * width),
          at(keys, headRow),
        );
      return crossEntropy(labelScores, gold, (label, gradient) =>
        tape.dotBackward(queries, row, label * width, keys, headRow, gradient),
      );
    }

    function tagLoss(row: number, proposed: number, gold: number): number {
      scoreTags(rowAt(parts, row), tagSet, proposed, tagScores);
      return crossEntropy(tagScores, gold, (tag, gradient) => {
        for (const part of tagSet[tag]) addGradient(parts, row, part, gradient);
      });
    }

    let loss = 0;
    tape.sentences.forEach(({ start, size }, sentence) => {
      const { heads, labels, tags, proposedTags } = targets[sentence];
      for (let word = 1, row = start + 1; word < size; word++, row++) {
        if (heads[word] >= 0) loss += arcLoss(row, word, size, heads[word]);
        if (heads[word] >= 0 && labels[word] >= 0) loss += labelLoss(row, start + heads[word], labels[word]);
        if (tags && tags[word] >= 0) loss += tagLoss(row, proposedTags?.[word] ?? -1, tags[word]);
      }
    });
    return loss;
  };
}
