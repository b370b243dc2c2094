/** An arc is projective if its head dominates every word that it passes over. */
import { type Heads, NO_HEAD } from "./heads.js";
import { breadthFirst, dependentsOf } from "./traversal.js";

/** Orders the nodes so that each subtree is contiguous. A partial tree's fragments follow one another. */
function layOut(heads: Heads): { place: Int32Array; start: Int32Array; size: Int32Array; top: Int32Array } {
  const dependents = dependentsOf(heads);
  const [place, start, size, top] = Array.from({ length: 4 }, () => new Int32Array(heads.length));
  for (let fragment = 0, used = 0; fragment < heads.length; fragment++) {
    if (heads[fragment] !== NO_HEAD) continue;
    const nodes = breadthFirst(dependents, fragment);
    for (const node of nodes.toReversed())
      size[node] = dependents[node].reduce((sum, word) => sum + size[word], 1);
    start[fragment] = used;
    used += size[fragment];
    for (const node of nodes) {
      top[node] = fragment;
      place[node] = start[node];
      let next = start[node];
      for (const word of dependents[node]) {
        start[word] = word < node ? next : next + 1;
        next += size[word];
        if (word < node) place[node] = next;
      }
    }
  }
  return { place, start, size, top };
}

/** For each node, its place in the word order that makes the tree projective (Nivre 2009). */
export function projectiveOrder(heads: Heads): Int32Array {
  return layOut(heads).place;
}

/** The dependents of the non-projective arcs. In a partial tree, only those that no missing arc could fix. */
export function nonProjectiveArcs(heads: Heads): number[] {
  if (isProjective(heads) && heads.indexOf(NO_HEAD, 1) < 0) return [];
  const { place, start, size, top } = layOut(heads);
  const found: number[] = [];
  for (let word = 1; word < heads.length; word++) {
    const head = heads[word];
    if (head <= 0) continue;
    for (let between = Math.min(head, word) + 1; between < Math.max(head, word); between++) {
      const isDominated = place[between] >= start[head] && place[between] < start[head] + size[head];
      if (isDominated || (top[between] !== 0 && top[between] !== top[head])) continue;
      found.push(word);
      break;
    }
  }
  return found;
}

/** Whether no two arcs cross, those from the root included. */
export function isProjective(heads: Heads): boolean {
  for (let word = 1; word < heads.length; word++) {
    if (heads[word] === NO_HEAD) continue;
    const left = Math.min(heads[word], word);
    const right = Math.max(heads[word], word);
    for (let between = left + 1; between < right; between++) {
      const head = heads[between];
      if (head !== NO_HEAD && (head < left || head > right)) return false;
    }
  }
  return true;
}
