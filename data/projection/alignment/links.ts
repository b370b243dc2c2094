/** Links between the words of two sentences, and the ways to combine those of two directions (Och and Ney 2003). */

/** The positions of a source word and a target word, from 0. */
export type Link = [source: number, target: number];

/** In `forward` each target word has at most one link, and in `reverse` each source word. */
export interface Directions {
  forward: Link[];
  reverse: Link[];
}

export const SYMMETRIZATIONS = [
  "grow-diag-final-and",
  "intersection",
  "union",
  "forward",
  "reverse",
] as const;
export type Symmetrization = (typeof SYMMETRIZATIONS)[number];

const NEIGHBOURS: Link[] = [
  [-1, 0],
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, -1],
  [-1, 1],
  [1, -1],
  [1, 1],
];

export const codeOf = ([source, target]: Link): number => source * 2 ** 15 + target;

export function shared(links: readonly Link[], others: readonly Link[]): Link[] {
  const codes = new Set(others.map(codeOf));
  return links.filter((link) => codes.has(codeOf(link)));
}

/** The links, sorted and without duplicates. */
export function distinct(links: readonly Link[]): Link[] {
  const sorted = links.toSorted((a, b) => codeOf(a) - codeOf(b));
  return sorted.filter((link, i) => i === 0 || codeOf(link) !== codeOf(sorted[i - 1]));
}

/** Koehn (2010): from the intersection, grow into neighbours that cover a new word, then add links that cover two. */
function growDiagFinalAnd({ forward, reverse }: Directions): Link[] {
  const links: Link[] = [];
  const candidates = new Set([...forward, ...reverse].map(codeOf));
  const [hasSource, hasTarget]: boolean[][] = [[], []];
  function add(link: Link): void {
    links.push(link);
    candidates.delete(codeOf(link));
    hasSource[link[0]] = hasTarget[link[1]] = true;
  }
  for (const link of distinct(shared(forward, reverse))) add(link);
  for (let i = 0; i < links.length && candidates.size > 0; i++) {
    for (const step of NEIGHBOURS) {
      const link: Link = [links[i][0] + step[0], links[i][1] + step[1]];
      if (candidates.has(codeOf(link)) && !(hasSource[link[0]] && hasTarget[link[1]])) add(link);
    }
  }
  for (const link of [...forward, ...reverse]) if (!hasSource[link[0]] && !hasTarget[link[1]]) add(link);
  return links;
}

export function symmetrize(directions: Directions, method: Symmetrization): Link[] {
  switch (method) {
    case "grow-diag-final-and":
      return distinct(growDiagFinalAnd(directions));
    case "intersection":
      return distinct(shared(directions.forward, directions.reverse));
    case "union":
      return distinct([...directions.forward, ...directions.reverse]);
    default:
      return distinct(directions[method]);
  }
}
