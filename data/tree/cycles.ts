import type { Heads } from "./heads.js";

/** Each cycle as its words, from dependent to head. All heads must be in range. */
export function findCycles(heads: Heads): number[][] {
  const cycles: number[][] = [];
  const reachedFrom = new Array<number>(heads.length).fill(0);
  for (let start = 1; start < heads.length; start++) {
    let word = start;
    for (; word > 0 && reachedFrom[word] === 0; word = heads[word]) reachedFrom[word] = start;
    if (word <= 0 || reachedFrom[word] !== start) continue;
    const cycle = [word];
    for (let next = heads[word]; next !== word; next = heads[next]) cycle.push(next);
    cycles.push(cycle);
  }
  return cycles;
}

export function describeCycle(cycle: readonly number[]): string {
  const path = [...cycle.slice(0, 10), ...(cycle.length > 10 ? ["..."] : []), cycle[0]];
  return `the heads form a cycle (${path.join(" → ")}); change one of them`;
}
