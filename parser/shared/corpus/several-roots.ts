/**
 * CoNLL-X allows several roots, but our parsers build trees with one. So the other roots are attached to the main root
 * under a marked label, and are detached again after parsing.
 */
import { BLANK } from "../../../data/conll/sentence.js";
import type { Tree } from "../../../data/tree/tree.js";

const MARK = "⇑";

function descendantCount({ heads }: Tree, root: number): number {
  let count = 0;
  for (let word = 1; word < heads.length; word++) {
    let top = word;
    while (heads[top] > 0) top = heads[top];
    if (top === root) count++;
  }
  return count;
}

export function hasSeveralRoots({ heads }: Tree): boolean {
  return heads.indexOf(0) !== heads.lastIndexOf(0);
}

function markLabel(label: string): string {
  return MARK + (label === BLANK ? "root" : label);
}

/** Attaches all other roots to the main root, which is the one with the most descendants. */
export function joinRoots(tree: Tree, relabel = markLabel): Tree {
  if (!hasSeveralRoots(tree)) return tree;
  const roots = [...tree.heads.keys()].filter((word) => tree.heads[word] === 0);
  const sizes = roots.map((root) => descendantCount(tree, root));
  const main = roots[sizes.indexOf(Math.max(...sizes))];
  const isOtherRoot = (word: number): boolean => tree.heads[word] === 0 && word !== main;
  return {
    heads: tree.heads.map((head, word) => (isOtherRoot(word) ? main : head)),
    labels: tree.labels.map((label, word) => (isOtherRoot(word) ? relabel(label) : label)),
  };
}

function isJoinedRoot(label: string): boolean {
  return label.startsWith(MARK);
}

export function withoutRootMark(label: string): string {
  return isJoinedRoot(label) ? label.slice(MARK.length) : label;
}

export function splitRoots(tree: Tree): Tree {
  if (!tree.labels.some(isJoinedRoot)) return tree;
  return {
    heads: tree.heads.map((head, word) => (isJoinedRoot(tree.labels[word]) ? 0 : head)),
    labels: tree.labels.map(withoutRootMark),
  };
}
