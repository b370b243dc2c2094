/** Brute force, for decoders to be tested against. It shares no code with them. */

function reachesRoot(heads: number[], word: number) {
  let node = word;
  for (let steps = 0; node !== 0 && steps < heads.length; steps++) node = heads[node];
  return node === 0;
}

const known = new Map<number, Int32Array[]>();

/** Every tree with one root over this many words. */
export function allTrees(words: number): Int32Array[] {
  if (!known.has(words)) {
    let partial = [[-1]];
    for (let word = 1; word <= words; word++) {
      partial = partial.flatMap((heads) => Array.from({ length: words + 1 }, (_, head) => [...heads, head]));
    }
    const trees = partial.filter(
      (heads) =>
        heads.indexOf(0) === heads.lastIndexOf(0) && heads.every((_, word) => reachesRoot(heads, word)),
    );
    known.set(
      words,
      trees.map((heads) => Int32Array.from(heads)),
    );
  }
  return known.get(words) ?? [];
}

export function isTree(heads: Int32Array) {
  const list = [...heads];
  return list.filter((head) => head === 0).length === 1 && list.every((_, word) => reachesRoot(list, word));
}

/** Finds non-projective arcs by the definition: some word under the arc does not descend from its head. */
export function crossingArcs(heads: Int32Array): number[] {
  const descends = (word: number, head: number): boolean =>
    word === head || (word > 0 && descends(heads[word], head));
  const nodes = [...heads.keys()];
  return nodes.filter(
    (word) =>
      word > 0 &&
      nodes.some((other) => (other - word) * (other - heads[word]) < 0 && !descends(other, heads[word])),
  );
}
