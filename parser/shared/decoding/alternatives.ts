/** What it costs, by a parser's scores, to depart from its best tree. */
import type { ArcScores } from "../../../data/tree/arc-scores.js";
import type { Heads } from "../../../data/tree/heads.js";
import type { Tree } from "../../../data/tree/tree.js";
import type { LabelChooser } from "./labels.js";
import type { Alternatives, SentenceScores } from "./parser.js";

/**
 * A head that the parser has not scored costs the word's margin, and this much more for each arc between it and the
 * word's own head. On the dev sets of seven treebanks, values from 1 to 5 did equally well.
 */
const STEP_COST = 2;
/** The cost of each word's distance, which only breaks ties. */
const DISTANCE_COST = 0.01;
/** A word that had no choice of head has an infinite margin, which counts as this. */
const LARGEST_MARGIN = 10;

/** Estimates the costs of heads for a parser that knows only the margin of its own choice. Near heads cost least. */
export function costsFromMargin(heads: Heads, word: number, margin: number): number[] {
  const steps = new Array<number>(heads.length).fill(-1);
  for (let node = heads[word], count = 0; node >= 0; node = heads[node]) steps[node] = count++;
  const path: number[] = [];
  for (let start = 1; start < heads.length; start++) {
    for (let node = start; steps[node] < 0; node = heads[node]) path.push(node);
    for (let node = path.pop(); node !== undefined; node = path.pop()) steps[node] = steps[heads[node]] + 1;
  }
  const least = Math.max(0, Math.min(margin, LARGEST_MARGIN));
  return steps.map((count, head) =>
    count === 0 ? 0 : least + STEP_COST * count + DISTANCE_COST * Math.abs(head - word),
  );
}

/** Returns the costs of one word's heads, from the scores of single arcs. */
export function costsFromArcs({ size, values }: ArcScores, heads: Heads, word: number, scale = 1): number[] {
  const own = values[word * size + heads[word]];
  return Array.from(heads, (_, head) => scale * Math.max(0, own - values[word * size + head]));
}

/** Finds the alternatives by scoring the tree once. A word's labels are taken to score the same under any head. */
export function alternativesAlong(
  sentence: Pick<SentenceScores, "scoreTree">,
  labels: LabelChooser,
  tree: Tree,
): Alternatives {
  const margins = new Float32Array(tree.heads.length);
  const kept: Float32Array[] = [];
  sentence.scoreTree(
    tree,
    (word, head, scores) => {
      kept[word] = scores.slice();
      return labels.best(scores, head);
    },
    margins,
  );
  return (word) => ({
    margin: margins[word],
    headCosts: () => costsFromMargin(tree.heads, word, margins[word]),
    labelScores: () => kept[word],
  });
}
