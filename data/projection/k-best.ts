/**
 * The k best spanning trees of a multi-digraph, by Camerini, Fratta and Maffioli (1980); see appendix D of Wróblewska
 * (2014). The thesis drops trees with several roots as they come. Here, arcs from the root are made so costly that such
 * trees come last.
 */
import { forbiddenArcs } from "../tree/arc-scores.js";
import { chuLiuEdmonds } from "../tree/chu-liu-edmonds.js";
import { type Condition, Contraction, type Multigraph, type SpanningTree } from "./contraction.js";

export interface Arc {
  head: number;
  weight: number;
}

/** The arcs into each word. A tree has one of them for each word. */
type Incoming<Given> = readonly (readonly Given[])[];

/**
 * The set of trees that meet some conditions. It has the best tree, the weight of the second best, and a word whose arc
 * differs between them.
 */
interface Part {
  conditions: Condition[];
  tree: SpanningTree;
  nextWeight: number;
  word: number;
}

/** Numbers the arcs, and lowers the weight of root arcs by more than any tree can gain from them. */
function layOut<Given extends Arc>(incoming: Incoming<Given>): { graph: Multigraph; arcs: Given[] } {
  const arcs: Given[] = [];
  const starts = new Int32Array(incoming.length + 2);
  let cost = 1;
  incoming.forEach((candidates, i) => {
    const sorted = candidates.toSorted((a, b) => b.weight - a.weight);
    for (const arc of sorted) if (arc.head !== 0) arcs.push(arc);
    for (const arc of sorted) if (arc.head === 0) arcs.push(arc);
    if (sorted.length > 0) cost += sorted[0].weight - sorted[sorted.length - 1].weight;
    starts[i + 2] = arcs.length;
  });
  const [heads, weights] = [new Int32Array(arcs.length), new Float64Array(arcs.length)];
  arcs.forEach(({ head, weight }, i) => {
    heads[i] = head;
    weights[i] = head === 0 ? weight - cost : weight;
  });
  return { graph: { words: incoming.length, starts, heads, weights }, arcs };
}

/** Up to `k` trees with one root each, the heaviest first. */
export function bestTrees<Given extends Arc>(incoming: Incoming<Given>, k: number): Given[][] {
  const { graph, arcs } = layOut(incoming);
  const contraction = new Contraction(graph);
  const [trees, parts]: [Given[][], Part[]] = [[], []];
  function addPart(conditions: Condition[], tree: SpanningTree): void {
    const next = contraction.next(conditions, tree);
    const weight = tree.reduce((sum, arc) => sum + graph.weights[arc], 0);
    if (next) parts.push({ conditions, tree, nextWeight: weight - next.loss, word: next.word });
  }
  for (let conditions: Condition[] = []; ; ) {
    const tree = contraction.best(conditions);
    if (tree?.filter((arc) => graph.heads[arc] === 0).length !== 1) break;
    if (trees.push(tree.map((arc) => arcs[arc])) === k) break;
    addPart(conditions, tree);
    const part = parts.sort((a, b) => a.nextWeight - b.nextWeight).pop();
    if (!part) break;
    const [word, arc] = [part.word, part.tree[part.word - 1]];
    if (trees.length + 1 < k) addPart([...part.conditions, { word, arc, isRequired: true }], part.tree);
    conditions = [...part.conditions, { word, arc, isRequired: false }];
  }
  return trees;
}

/** The best tree, found faster than by `bestTrees`. A tree must exist. */
export function bestTree<Given extends Arc>(incoming: Incoming<Given>): Given[] {
  const scores = forbiddenArcs(incoming.length + 1);
  const { size, values } = scores;
  incoming.forEach((arcs, i) => {
    for (const { head, weight } of arcs)
      values[(i + 1) * size + head] = Math.max(values[(i + 1) * size + head], weight);
  });
  const heads = chuLiuEdmonds(scores);
  return incoming.map(
    (arcs, i) =>
      arcs.find(
        ({ head, weight }) => head === heads[i + 1] && weight === values[(i + 1) * size + head],
      ) as Given,
  );
}
