/** Projects a tree through weighted links into a multi-digraph (Wróblewska 2014, section 5.1). */
import type { Link } from "./alignment/links.js";
import type { Arc } from "./k-best.js";

/** The head and label of each word, from index 0. A word with an unknown head projects nothing. */
export interface SourceTree {
  heads: (number | null)[];
  labels: string[];
}

export interface ProjectedArc extends Arc {
  /** The label of the source's arc. */
  label: string;
  /** The weights of the links between the dependents and between the governors, from 0 to 3. */
  dependentLink: number;
  governorLink: number;
  /** How many of the source's arcs gave this same projected arc. */
  frequency: number;
}

/** An arc's weight before induction, by equation 5.4. */
export function initialWeight({ dependentLink, governorLink, frequency }: ProjectedArc): number {
  return dependentLink + governorLink + 2 * dependentLink * governorLink * frequency;
}

/**
 * Equation 5.3: for each source and target node, the number of sets that have their link. The link between the roots
 * has weight 1.
 */
function bipartiteGraph(sourceLength: number, targetLength: number, sets: readonly Link[][]): number[][] {
  const weights = Array.from({ length: sourceLength + 1 }, () => new Array<number>(targetLength + 1).fill(0));
  weights[0][0] = 1;
  for (const links of sets) for (const [source, target] of links) weights[source + 1][target + 1]++;
  return weights;
}

function twinOf(
  arcs: readonly ProjectedArc[],
  label: string,
  dependentLink: number,
  governorLink: number,
): ProjectedArc | undefined {
  for (const arc of arcs)
    if (arc.label === label && arc.dependentLink === dependentLink && arc.governorLink === governorLink)
      return arc;
  return undefined;
}

/** Returns the arcs into each word of the target, with their initial weights, by algorithm 5.1. */
export function projectArcs(
  { heads, labels }: SourceTree,
  targetLength: number,
  sets: readonly Link[][],
): ProjectedArc[][] {
  const links = bipartiteGraph(heads.length, targetLength, sets);
  const everyNode = Array.from(links[0].keys());
  const linkedNodes = links.map((row) => everyNode.filter((node) => row[node] > 0));
  const byHead: ProjectedArc[][] = everyNode.map(() => []);
  return everyNode.slice(1).map((word) => {
    const arcs: ProjectedArc[] = [];
    for (let i = 0; i < heads.length; i++) {
      const governor = heads[i];
      if (governor === null) continue;
      const label = labels[i];
      const dependentLink = links[i + 1][word];
      // At least one of the two links must have some weight.
      for (const head of dependentLink > 0 ? everyNode : linkedNodes[governor]) {
        const governorLink = links[governor][head];
        if (head === word) continue;
        const twin = twinOf(byHead[head], label, dependentLink, governorLink);
        if (twin) twin.frequency++;
        else {
          const arc = { head, weight: 0, label, dependentLink, governorLink, frequency: 1 };
          arcs.push(arc);
          byHead[head].push(arc);
        }
      }
    }
    for (const arc of arcs) {
      arc.weight = initialWeight(arc);
      byHead[arc.head].pop();
    }
    return arcs;
  });
}

/** Direct projection, the baseline. An arc is copied if both of its words have one-to-one links. */
export function projectDirectly(
  { heads, labels }: SourceTree,
  targetLength: number,
  links: readonly Link[],
): SourceTree {
  const counterparts = new Map([[0, 0]]);
  for (const [source, target] of links) {
    if (links.filter((link) => link[0] === source || link[1] === target).length === 1)
      counterparts.set(source + 1, target + 1);
  }
  const tree: SourceTree = {
    heads: new Array(targetLength).fill(null),
    labels: new Array(targetLength).fill("_"),
  };
  heads.forEach((governor, i) => {
    const [word, head] = [counterparts.get(i + 1), counterparts.get(governor ?? -1)];
    if (word !== undefined && head !== undefined)
      [tree.heads[word - 1], tree.labels[word - 1]] = [head, labels[i]];
  });
  return tree;
}
