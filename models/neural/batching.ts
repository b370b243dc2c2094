/** Groups sequences of similar length, since padding costs as much as content. */

/** Returns batches of indices into `sizes`, the longest first. Each size is at least `fill` times the first of its batch. */
export function batchesOf(sizes: readonly number[], capacity: number, fill: number): number[][] {
  const batches: number[][] = [];
  for (const index of [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a])) {
    const last = batches.at(-1);
    const longest = last ? sizes[last[0]] : Infinity;
    if (last && sizes[index] >= fill * longest && (last.length + 1) * longest <= capacity) last.push(index);
    else batches.push([index]);
  }
  return batches;
}
