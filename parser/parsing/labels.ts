/** The labels that a parser can give, and where it may give them. */
import { BLANK, universalLabel } from "../../data/conll/sentence.js";
import type { Tree } from "../../data/tree/tree.js";
import type { Perceptron } from "../../models/linear/perceptron.js";
import { MARGIN } from "./parser.js";

export interface LabelSet {
  /** A label's place here is its class. */
  names: string[];
  /** The classes for the arc from the root, and for all other arcs. Neither list is empty. */
  root: number[];
  inner: number[];
}

export const NO_LABEL = -1;
const LABEL_RATE = 1 / 30;

export class LabelCounter {
  private readonly counts = new Map<string, { root: number; inner: number }>();

  add({ heads, labels }: Tree): void {
    for (let node = 1; node < heads.length; node++) {
      if (heads[node] < 0 || labels[node] === BLANK) continue;
      const count = this.counts.get(labels[node]) ?? { root: 0, inner: 0 };
      count[heads[node] === 0 ? "root" : "inner"]++;
      this.counts.set(labels[node], count);
    }
  }

  /** The labels of `earlier` keep their classes; new ones follow, the commonest first. */
  toLabelSet(earlier: LabelSet = { names: [], root: [], inner: [] }): LabelSet {
    const counts = [...this.counts].sort(([, a], [, b]) => b.root + b.inner - a.root - a.inner);
    const rootArcs = counts.reduce((sum, [, count]) => sum + count.root, 0);
    // Where the treebank has a root label, a few slips of annotation do not let it stand elsewhere, or others there.
    const reserved = counts
      .filter(([name, { root, inner }]) => isNamedRoot(name) || (root >= 0.95 * rootArcs && root > 9 * inner))
      .map(([name]) => name);
    const reservedArcs = reserved.reduce((sum, name) => sum + (this.counts.get(name)?.root ?? 0), 0);
    const atRoot = counts.filter(
      ([name, { root }]) => root > 0 && (reserved.includes(name) || 2 * reservedArcs <= rootArcs),
    );
    const inside = counts.filter(([name, { inner }]) => inner > 0 && !reserved.includes(name));

    const names = [...earlier.names];
    function classes(found: typeof counts, known: number[], fallback: string): number[] {
      const labels = found.length + known.length > 0 ? found.map(([name]) => name) : [fallback];
      const ids = labels.map((name) => (names.includes(name) ? names.indexOf(name) : names.push(name) - 1));
      return [...new Set([...known, ...ids])];
    }
    return {
      inner: classes(inside, earlier.inner, "dep"),
      root: classes(atRoot, earlier.root, "root"),
      names,
    };
  }
}

function isNamedRoot(label: string): boolean {
  return universalLabel(label).toLowerCase() === "root";
}

/** Picks labels from scores, among those allowed on the arc. */
export class LabelChooser {
  readonly names: readonly string[];
  private readonly root: Int32Array;
  private readonly inner: Int32Array;
  private readonly ids: Map<string, number>;

  constructor({ names, root, inner }: LabelSet) {
    this.names = names;
    this.root = Int32Array.from(root);
    this.inner = Int32Array.from(inner);
    this.ids = new Map(names.map((name, id) => [name, id]));
  }

  /** NO_LABEL for a label that is unknown, or not allowed under this head. */
  idOf(name: string, head: number): number {
    const id = this.ids.get(name) ?? NO_LABEL;
    return (head === 0 ? this.root : this.inner).includes(id) ? id : NO_LABEL;
  }

  /** The label for an arc from `head` if there is no choice, or else NO_LABEL. */
  only(head: number): number {
    const allowed = head === 0 ? this.root : this.inner;
    return allowed.length === 1 ? allowed[0] : NO_LABEL;
  }

  best(scores: Float32Array, head: number, except = NO_LABEL): number {
    const allowed = head === 0 ? this.root : this.inner;
    let best = NO_LABEL;
    let bestScore = -Infinity;
    for (let i = 0; i < allowed.length; i++) {
      const label = allowed[i];
      if (scores[label] > bestScore && label !== except) {
        best = label;
        bestScore = scores[label];
      }
    }
    return best;
  }

  margin(scores: Float32Array, head: number, label: number): number {
    const rival = this.best(scores, head, label);
    return rival === NO_LABEL ? Infinity : scores[label] - scores[rival];
  }

  /** Updates the perceptron that just gave `scores`, unless `gold` wins by the margin. */
  learn(perceptron: Perceptron, scores: Float32Array, head: number, gold: number): void {
    if (gold === NO_LABEL) return;
    const rival = this.best(scores, head, gold);
    if (rival === NO_LABEL || scores[gold] >= scores[rival] + MARGIN) return;
    perceptron.update(gold, LABEL_RATE);
    perceptron.update(rival, -LABEL_RATE);
  }
}
