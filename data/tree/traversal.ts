/** Walks over trees without recursion, since a sentence may be a chain of thousands of words. */
import { type Heads, NO_HEAD } from "./heads.js";

/** For each node, its dependents from left to right. */
export function dependentsOf(heads: Heads): number[][] {
  const dependents = Array.from(heads, (): number[] => []);
  for (let word = 1; word < heads.length; word++) {
    if (heads[word] !== NO_HEAD) dependents[heads[word]].push(word);
  }
  return dependents;
}

/** The nodes of the subtree under `top`, level by level, leaving out the subtree under `except`. */
export function breadthFirst(dependents: readonly number[][], top: number, except = NO_HEAD): number[] {
  const nodes = [top];
  for (const node of nodes)
    for (const dependent of dependents[node]) if (dependent !== except) nodes.push(dependent);
  return nodes;
}

/** Whether `ancestor` is `node` or lies above it. */
export function dominates(heads: Heads, ancestor: number, node: number): boolean {
  let above = node;
  while (above !== ancestor && above > 0) above = heads[above];
  return above === ancestor;
}
