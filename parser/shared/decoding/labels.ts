/** The labels that a parser can give, and where it may give them. */
import { BLANK, universalLabel } from "../../../data/conll/sentence.js";
import type { Tree } from "../../../data/tree/tree.js";
import type { Perceptron } from "../../../models/linear/perceptron.js";

export interface LabelSet {
  /** The labels. A label's index here is its class. */
  names: string[];
  /** The classes for the arc from the root, and for all other arcs. Neither list is empty. */
  root: number[];
  inner: number[];
}

export const NO_LABEL = -1;

type LabelCount = [name: string, arcs: { root: number; inner: number }];

/** Counts each label's arcs, and returns the commonest label first. */
function countLabels(examples: Iterable<{ tree: Tree }>): LabelCount[] {
  const counts = new Map<string, LabelCount[1]>();
  for (const { tree } of examples) {
    const { heads, labels } = tree;
    for (let node = 1; node < heads.length; node++) {
      if (heads[node] < 0 || labels[node] === BLANK) continue;
      const count = counts.get(labels[node]) ?? { root: 0, inner: 0 };
      count[heads[node] === 0 ? "root" : "inner"]++;
      counts.set(labels[node], count);
    }
  }
  return [...counts].sort(([, a], [, b]) => b.root + b.inner - a.root - a.inner);
}

/** Collects the labels of the trees. The labels of `earlier` keep their classes, and new ones follow, the commonest first. */
export function collectLabels(
  examples: Iterable<{ tree: Tree }>,
  earlier: LabelSet = { names: [], root: [], inner: [] },
): LabelSet {
  const counts = countLabels(examples);
  const rootArcsOf = (some: LabelCount[]): number => some.reduce((sum, [, { root }]) => sum + root, 0);
  const rootArcs = rootArcsOf(counts);
  // A root label is reserved for the root, and the root for it, even if a few annotation errors say otherwise.
  const reserved = counts.filter(
    ([name, { root, inner }]) => isNamedRoot(name) || (root >= 0.95 * rootArcs && root > 9 * inner),
  );
  const atRoot = (2 * rootArcsOf(reserved) <= rootArcs ? counts : reserved).filter(
    ([, { root }]) => root > 0,
  );
  const inside = counts.filter((count) => count[1].inner > 0 && !reserved.includes(count));

  const names = [...earlier.names];
  function classes(found: LabelCount[], known: number[], fallback: string): number[] {
    const labels = found.length + known.length > 0 ? found.map(([name]) => name) : [fallback];
    const ids = labels.map((name) => (names.includes(name) ? names.indexOf(name) : names.push(name) - 1));
    return [...new Set([...known, ...ids])];
  }
  return { inner: classes(inside, earlier.inner, "dep"), root: classes(atRoot, earlier.root, "root"), names };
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

  /** Returns the label's class, or NO_LABEL if it is unknown or not allowed under this head. */
  idOf(name: string, head: number): number {
    const id = this.ids.get(name) ?? NO_LABEL;
    return this.allowed(head).includes(id) ? id : NO_LABEL;
  }

  /** Returns the only label that an arc from `head` may have, or NO_LABEL if there is a choice. */
  only(head: number): number {
    const allowed = this.allowed(head);
    return allowed.length === 1 ? allowed[0] : NO_LABEL;
  }

  best(scores: Float32Array, head: number, except = NO_LABEL): number {
    const allowed = this.allowed(head);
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

  /** Returns the labels that an arc from `head` may have. */
  allowed(head: number): Int32Array {
    return head === 0 ? this.root : this.inner;
  }

  margin(scores: Float32Array, head: number, label: number): number {
    const rival = this.best(scores, head, label);
    return rival === NO_LABEL ? Infinity : scores[label] - scores[rival];
  }

  /** Updates the perceptron that just gave `scores`, unless `gold` wins by the margin. Returns the lead of `gold`. */
  learn(perceptron: Perceptron, scores: Float32Array, head: number, gold: number): number {
    if (gold === NO_LABEL) return -Infinity;
    const rival = this.best(scores, head, gold);
    return rival === NO_LABEL ? Infinity : perceptron.separate(scores, gold, rival);
  }
}
