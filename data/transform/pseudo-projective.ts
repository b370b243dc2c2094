/**
 * The pseudo-projective transformation (Nivre and Nilsson 2005), with their Head encoding: a crossing arc is lifted
 * until it crosses nothing, and its label remembers that of its true head, as in `nmod↑obj`.
 */
import { type Heads, NO_HEAD } from "../tree/heads.js";
import { nonProjectiveArcs } from "../tree/projectivity.js";
import { breadthFirst, dependentsOf } from "../tree/traversal.js";
import type { Tree } from "../tree/tree.js";

const MARK = "↑";

export function withoutMark(label: string): string {
  const mark = label.indexOf(MARK);
  return mark < 0 ? label : label.slice(0, mark);
}

/** Moves crossing arcs up to the head's head, the shortest first, until none is left that can move. */
export function lift(heads: Heads): Heads {
  const lifted = heads.slice();
  const length = (word: number): number => Math.abs(lifted[word] - word);
  for (;;) {
    const words = nonProjectiveArcs(lifted).filter((word) => lifted[lifted[word]] !== NO_HEAD);
    if (words.length === 0) return lifted;
    for (const word of words.sort((a, b) => length(a) - length(b))) {
      if (lifted[lifted[word]] !== NO_HEAD) lifted[word] = lifted[lifted[word]];
    }
  }
}

export function projectivize({ heads, labels }: Tree): Tree {
  const lifted = lift(heads);
  return {
    heads: lifted,
    labels: labels.map((label, word) =>
      lifted[word] === heads[word] ? label : label + MARK + labels[heads[word]],
    ),
  };
}

/** Lowers each marked arc to the nearest word below its head that has the remembered label. Always gives a tree. */
export function deprojectivize(tree: Tree): Tree {
  if (!tree.labels.some((label) => label.includes(MARK))) return tree;
  const heads = tree.heads.slice();
  const labels = tree.labels.map(withoutMark);
  let dependents = dependentsOf(heads);

  function lower(word: number): boolean {
    const wanted = tree.labels[word].slice(labels[word].length + MARK.length);
    const head = breadthFirst(dependents, heads[word], word).find(
      (node, i) => i > 0 && labels[node] === wanted,
    );
    if (head === undefined) return false;
    heads[word] = head;
    dependents = dependentsOf(heads);
    return true;
  }

  // A word's true head may itself have been lifted away, so a word that fails is tried again after the others.
  let marked = [...heads.keys()].filter(
    (word) => heads[word] !== NO_HEAD && labels[word] !== tree.labels[word],
  );
  for (let before = Infinity; marked.length < before; ) {
    before = marked.length;
    marked = marked.filter((word) => !lower(word));
  }
  return { heads, labels };
}
