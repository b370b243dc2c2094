/** The best projective tree with exactly one root, in O(n³) (Eisner 1996). */
import type { ArcScores } from "./arc-scores.js";
import { type Heads, NO_HEAD } from "./heads.js";

/** Tables of spans, at `head * size + end`, where the end may lie on either side. */
interface Chart {
  /** The best score of a span in which the head's subtree reaches the end, and is finished on that side. */
  complete: Float64Array;
  /** The head's outermost dependent in the complete span. */
  outermost: Int32Array;
  /** For the span under an arc from the head to the end: the last word of its left half. */
  split: Int32Array;
}

function fillChart({ size, values }: ArcScores): Chart {
  const complete = new Float64Array(size * size);
  // The same table indexed by end and head, so that the inner loops read along rows.
  const completeByEnd = new Float64Array(size * size);
  const underArc = new Float64Array(size * size);
  const outermost = new Int32Array(size * size);
  const split = new Int32Array(size * size);

  function finish(head: number, end: number, from: number, to: number): void {
    let best = -Infinity;
    for (let word = from; word <= to; word++) {
      const score = underArc[head * size + word] + completeByEnd[end * size + word];
      if (score <= best) continue;
      best = score;
      outermost[head * size + end] = word;
    }
    complete[head * size + end] = completeByEnd[end * size + head] = best;
  }

  for (let width = 1; width < size - 1; width++) {
    for (let left = 1, right = 1 + width; right < size; left++, right++) {
      let best = -Infinity;
      for (let last = left; last < right; last++) {
        const score = complete[left * size + last] + complete[right * size + last + 1];
        if (score <= best) continue;
        best = score;
        split[left * size + right] = split[right * size + left] = last;
      }
      underArc[left * size + right] = best + values[right * size + left];
      underArc[right * size + left] = best + values[left * size + right];
      finish(left, right, left + 1, right);
      finish(right, left, left, right - 1);
    }
  }
  return { complete, outermost, split };
}

export function eisner(scores: ArcScores): Heads {
  const { size, values } = scores;
  const heads = new Int32Array(size).fill(NO_HEAD);
  if (size === 1) return heads;
  const { complete, outermost, split } = fillChart(scores);
  const totalWith = (root: number): number =>
    values[root * size] + complete[root * size + 1] + complete[root * size + size - 1];
  let root = 1;
  for (let word = 2; word < size; word++) if (totalWith(word) > totalWith(root)) root = word;
  if (totalWith(root) === -Infinity) throw new RangeError("the allowed arcs make no projective tree");

  heads[root] = 0;
  const spans = [
    [root, 1],
    [root, size - 1],
  ];
  for (const [head, end] of spans) {
    if (head === end) continue;
    const word = outermost[head * size + end];
    const last = split[head * size + word];
    heads[word] = head;
    spans.push([word, end], [Math.min(head, word), last], [Math.max(head, word), last + 1]);
  }
  return heads;
}
