/** Scores the parts of one sentence and finds its best tree. Parsing and training share it. */
import { type ArcScores, forbiddenArcs } from "../../../data/tree/arc-scores.js";
import { chuLiuEdmonds } from "../../../data/tree/chu-liu-edmonds.js";
import { eisner } from "../../../data/tree/eisner.js";
import type { Heads } from "../../../data/tree/heads.js";
import { PartGraph } from "../../../data/tree/part-graph.js";
import { Rearrangement } from "../../../data/tree/rearrangement.js";
import { decodeSecondOrder } from "../../../data/tree/second-order.js";
import { FeatureSet } from "../../../features/templates/feature-set.js";
import { PartialTree } from "../../../features/templates/partial-tree.js";
import type { InputWord } from "../../../features/words/properties.js";
import type { EncodedWords, WordEncoder } from "../../../features/words/word-encoder.js";
import type { Scorer } from "../../../models/kernels/weight-sums.js";
import type { WeightSource } from "../../../models/linear/tables.js";
import { costsFromArcs } from "../../shared/decoding/alternatives.js";
import { arcMargins } from "../../shared/decoding/arc-scores.js";
import { featureModelOf, type LinearSpec } from "../../shared/linear/linear-parser.js";
import type { ArcFilter } from "./consensus.js";
import type { GraphSettings } from "./options.js";
import { PartClassifier } from "./part-classifier.js";
import { GRAPH_SCOPES } from "./scopes.js";
import { TreeLabeller } from "./tree-labeller.js";

/** How many heads of each word the pruner lets through. */
const HEADS_KEPT = 5;
/**
 * The longest sentence for the second-order chart, which grows with the square of the length. A longer one starts from
 * a first-order tree.
 */
const MAX_CHART_LENGTH = 400;

export function sectionsOf({ order }: GraphSettings): string[] {
  return order === 1 ? ["arc", "label"] : ["prune", "arc", "sibling", "grandchild", "label"];
}

export class TreeSearch<Weights extends Scorer = Scorer> {
  readonly arc: PartClassifier<Weights>;
  readonly secondOrder: Record<"prune" | "sibling" | "grandchild", PartClassifier<Weights>> | undefined;
  readonly labeller: TreeLabeller<Weights>;
  /** The sentence that was last read. */
  words: EncodedWords;
  private readonly settings: GraphSettings;
  private readonly encoder: WordEncoder;
  /** Parts are scored before there is a tree, so their templates see one with no arcs. */
  private readonly noArcs = new PartialTree();

  constructor(
    { settings, features: text, labels }: LinearSpec<GraphSettings>,
    source: WeightSource<Weights>,
  ) {
    const features = new FeatureSet(featureModelOf(text, GRAPH_SCOPES), sectionsOf(settings));
    this.settings = settings;
    this.encoder = features.encoder;
    this.words = features.encoder.encode([]);
    const classifier = (kind: PartClassifier["kind"]): PartClassifier<Weights> =>
      new PartClassifier(features, kind, source, this.words, this.noArcs);
    this.arc = classifier("arc");
    if (settings.order === 2) {
      this.secondOrder = {
        prune: classifier("prune"),
        sibling: classifier("sibling"),
        grandchild: classifier("grandchild"),
      };
    }
    this.labeller = new TreeLabeller(features, labels, source);
  }

  read(words: readonly InputWord[]): void {
    this.encoder.encode(words);
    this.noArcs.reset(words.length + 1);
  }

  scoreAll(classifier: PartClassifier<Weights>, isAllowed?: ArcFilter): ArcScores {
    const { size, values } = forbiddenArcs(this.words.size);
    for (let word = 1; word < size; word++) {
      for (let head = 0; head < size; head++)
        if (head !== word && (!isAllowed || isAllowed(head, word)))
          values[word * size + head] = classifier.score(head, word);
    }
    return { size, values };
  }

  /** Returns the pruner's scores, or undefined at first order. */
  prunerScores(isAllowed?: ArcFilter): ArcScores | undefined {
    return this.secondOrder && this.scoreAll(this.secondOrder.prune, isAllowed);
  }

  /**
   * Scores the arcs: all of them at first order. At second order, it scores those of `needed`, and those that the
   * pruner ranks high and within `reach` of the best. So that a projective tree remains, it also keeps the arcs of
   * `projective`, or else the chain from each word to the next.
   */
  scoreArcs(needed?: Heads, pruned = this.prunerScores(), reach = Infinity, projective?: Heads): ArcScores {
    if (!pruned) return this.scoreAll(this.arc);
    const { size, values } = forbiddenArcs(pruned.size);
    const best = new Float64Array(HEADS_KEPT);
    for (let word = 1, row = size; word < size; word++, row += size) {
      const least = Math.max(cutoff(pruned.values, row, size, best), best[0] - reach);
      const lastResort = projective?.[word] ?? word - 1;
      for (let head = 0, kept = 0; head < size; head++) {
        const isLikely =
          head !== word &&
          pruned.values[row + head] >= least &&
          (pruned.values[row + head] > least || kept++ === 0);
        if (isLikely || head === lastResort || head === needed?.[word])
          values[row + head] = this.arc.score(head, word);
      }
    }
    return { size, values };
  }

  /** Adds `bonus` to an arc that another parser backs, and brings it back if it was pruned. */
  addVote({ size, values }: ArcScores, head: number, word: number, bonus: number): void {
    const arc = word * size + head;
    values[arc] = bonus + (values[arc] === -Infinity ? this.arc.score(head, word) : values[arc]);
  }

  decode(arcs: ArcScores): Heads {
    const { decoder, threshold } = this.settings;
    const graph = this.partGraph(arcs);
    if (!graph || (arcs.size > MAX_CHART_LENGTH && decoder === "eisner")) {
      return decoder === "eisner" ? eisner(arcs) : chuLiuEdmonds(arcs);
    }
    const start = arcs.size > MAX_CHART_LENGTH ? chuLiuEdmonds(arcs) : decodeSecondOrder(graph);
    return decoder === "eisner" ? start : new Rearrangement(graph, start).climb(threshold);
  }

  /** Returns, for each word, what the tree's score would lose if that word alone took its next best head. */
  headMargins(arcs: ArcScores, heads: Heads): Float32Array {
    const graph = this.partGraph(arcs);
    const margins = arcMargins(arcs, heads);
    if (!graph) return margins;
    const rearrangement = new Rearrangement(graph, heads);
    return margins.map((margin, word) => (heads[word] > 0 ? -rearrangement.bestChange(word).gain : margin));
  }

  /** Returns, for a word, what the tree's score would lose under each head. The cost of a pruned arc is infinite. */
  headCosts(arcs: ArcScores, heads: Heads): (word: number) => number[] {
    const graph = this.partGraph(arcs);
    const rearrangement = graph && new Rearrangement(graph, heads);
    return (word) => {
      const costs = costsFromArcs(arcs, heads, word);
      for (const { head, gain } of rearrangement?.changes(word) ?? []) costs[head] = Math.max(0, -gain);
      return costs;
    };
  }

  private partGraph(arcs: ArcScores): PartGraph | undefined {
    if (!this.secondOrder) return undefined;
    const { sibling, grandchild } = this.secondOrder;
    return new PartGraph({
      arcs,
      sibling: (head, word, other) => sibling.score(head, word, other),
      grandchild: (head, word, other) => grandchild.score(head, word, other),
    });
  }
}

/** Returns the least score that survives pruning in one row, and fills `best` with the row's highest scores. */
function cutoff(values: Float64Array, row: number, size: number, best: Float64Array): number {
  const last = best.length - 1;
  best.fill(-Infinity);
  for (let at = row; at < row + size; at++) {
    if (values[at] <= best[last]) continue;
    let place = last;
    for (; place > 0 && best[place - 1] < values[at]; place--) best[place] = best[place - 1];
    best[place] = values[at];
  }
  return best[last];
}
