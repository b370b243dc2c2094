/**
 * The best projective tree with one root under sibling and grandchild scores. Carreras (2007) scores the outermost
 * grandchildren only. Here each span knows the arc into its head, as in Koo and Collins (2010), so that all of them
 * count. With k heads allowed for a word, it takes O(n²k²).
 */
import { type Heads, NO_HEAD } from "./heads.js";
import type { PartGraph } from "./part-graph.js";

class Chart {
  private readonly graph: PartGraph;
  /**
   * At `arc * size + end`, the best score of the dependent's subtree that reaches the end, and is finished on that
   * side.
   */
  private readonly complete: Float64Array;
  /**
   * For each chain, the best score of the head's dependents up to the lower arc's, with the inner half of that one's
   * subtree.
   */
  private readonly partial: Float64Array;
  /** For each chain, the arc to the previous sibling, or the lower arc itself if there is none. */
  private readonly previous: Int32Array;

  constructor(graph: PartGraph) {
    const { size, dependents } = graph;
    this.graph = graph;
    this.complete = new Float64Array(dependents.length * size).fill(-Infinity);
    for (let arc = 0; arc < dependents.length; arc++) this.complete[arc * size + dependents[arc]] = 0;
    this.partial = new Float64Array(graph.chains).fill(-Infinity);
    this.previous = new Int32Array(graph.chains);
  }

  /** Fills the chart from narrow spans to wide ones. */
  fill(): void {
    const { size, firstFrom, dependents } = this.graph;
    const nextLeft = firstFrom.map((first, head) => {
      let arc = first;
      while (this.graph.leaves(arc, head, -1)) arc++;
      return arc - 1;
    });
    const nextRight = nextLeft.map((arc) => arc + 1);
    for (let width = 1; width < size - 1; width++) {
      for (let head = 1; head < size; head++) {
        for (let step = -1; step <= 1; step += 2) {
          const end = head + step * width;
          if (end < 1 || end >= size) continue;
          const next = step < 0 ? nextLeft : nextRight;
          if (this.graph.leaves(next[head], head, step) && dependents[next[head]] === end) {
            this.extend(next[head], step);
            next[head] += step;
          }
          const outermost = next[head] - step;
          for (let arc = outermost; this.graph.leaves(arc, head, step); arc -= step) this.finish(arc, end);
        }
      }
    }
  }

  /** Whether a subtree can reach from the arc's dependent to `end` without covering the arc's head. */
  private isClear(arc: number, end: number): boolean {
    const head = this.graph.heads[arc];
    return (head - end) * (head - this.graph.dependents[arc]) > 0;
  }

  private extend(arc: number, step: number): void {
    const { graph, partial, previous } = this;
    const head = graph.heads[arc];
    const arcsAbove = graph.into[head];
    const alone = this.complete[arc * graph.size + head + step];
    const first = alone === -Infinity ? alone : alone + graph.siblingScore(arc, arc);
    for (const above of arcsAbove) {
      if (!this.isClear(above, graph.dependents[arc])) continue;
      partial[graph.chain(above, arc)] = first;
      previous[graph.chain(above, arc)] = arc;
    }
    for (let inner = arc - step; graph.leaves(inner, head, step); inner -= step) {
      const between = this.between(inner, arc, this.bestBoundary(inner, arc, step), step);
      if (between === -Infinity) continue;
      const link = between + graph.siblingScore(inner, arc);
      for (const above of arcsAbove) {
        const chain = graph.chain(above, arc);
        const score = partial[graph.chain(above, inner)] + link;
        if (score <= partial[chain] || !this.isClear(above, graph.dependents[arc])) continue;
        partial[chain] = score;
        previous[chain] = inner;
      }
    }
    for (const above of arcsAbove) {
      const chain = graph.chain(above, arc);
      if (partial[chain] > -Infinity)
        partial[chain] += graph.arcScore(arc) + graph.grandchildScore(above, arc);
    }
  }

  /** The score of the facing halves of two siblings' subtrees, where the inner sibling's half ends at `last`. */
  private between(inner: number, arc: number, last: number, step: number): number {
    const { size } = this.graph;
    return this.complete[inner * size + last] + this.complete[arc * size + last + step];
  }

  private bestBoundary(inner: number, arc: number, step: number): number {
    const { dependents } = this.graph;
    let best = dependents[inner];
    let bestScore = -Infinity;
    for (let last = best; last !== dependents[arc]; last += step) {
      const score = this.between(inner, arc, last, step);
      if (score <= bestScore) continue;
      best = last;
      bestScore = score;
    }
    return best;
  }

  /** Tries the arc as the last of its head's subtree toward `end`, under each arc into that head. */
  private finish(arc: number, end: number): void {
    const { graph, complete, partial } = this;
    const outerHalf = complete[arc * graph.size + end];
    // With few heads allowed, most subtrees cannot reach so far.
    if (outerHalf === -Infinity) return;
    for (const above of graph.into[graph.heads[arc]]) {
      const score = partial[graph.chain(above, arc)] + outerHalf;
      const span = above * graph.size + end;
      if (score > complete[span] && this.isClear(above, end)) complete[span] = score;
    }
  }

  /** The last arc of the best subtree under `above` that reaches `end`. */
  private lastArc(above: number, end: number, step: number): number {
    const { graph, complete, partial } = this;
    const { size, firstFrom, dependents } = graph;
    const head = dependents[above];
    let arc = step < 0 ? firstFrom[head] : firstFrom[head + 1] - 1;
    while ((dependents[arc] - end) * step > 0) arc -= step;
    while (partial[graph.chain(above, arc)] + complete[arc * size + end] !== complete[above * size + end])
      arc -= step;
    return arc;
  }

  private bestRootArc(): number {
    const { graph, complete } = this;
    const { size } = graph;
    let best = NO_HEAD;
    for (let arc = 0, bestScore = -Infinity; arc < graph.firstFrom[1]; arc++) {
      const halves = complete[arc * size + 1] + complete[arc * size + size - 1];
      const score = graph.arcScore(arc) + graph.siblingScore(arc, arc) + halves;
      if (score <= bestScore) continue;
      best = arc;
      bestScore = score;
    }
    if (best === NO_HEAD) throw new RangeError("the allowed arcs make no projective tree");
    return best;
  }

  bestTree(): Heads {
    const { graph } = this;
    const { size, dependents } = graph;
    const heads = new Int32Array(size).fill(NO_HEAD);
    const rootArc = this.bestRootArc();
    heads[dependents[rootArc]] = 0;
    const spans = [
      [rootArc, 1],
      [rootArc, size - 1],
    ];
    for (const [above, end] of spans) {
      const head = dependents[above];
      const step = Math.sign(end - head);
      if (step === 0) continue;
      let arc = this.lastArc(above, end, step);
      for (let outerEnd = end, isFirst = false; !isFirst; ) {
        const inner = this.previous[graph.chain(above, arc)];
        isFirst = inner === arc;
        const last = isFirst ? head : this.bestBoundary(inner, arc, step);
        heads[dependents[arc]] = head;
        spans.push([arc, outerEnd], [arc, last + step]);
        [arc, outerEnd] = [inner, last];
      }
    }
    return heads;
  }
}

export function decodeSecondOrder(graph: PartGraph): Heads {
  if (graph.size === 1) return Int32Array.of(NO_HEAD);
  const chart = new Chart(graph);
  chart.fill();
  return chart.bestTree();
}
