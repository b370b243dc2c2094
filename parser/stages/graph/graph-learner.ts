/** Trains a graph parser on whole trees, and its pruner and its labeller word by word. */
import type { ArcScores } from "../../../data/tree/arc-scores.js";
import { type Heads, NO_HEAD } from "../../../data/tree/heads.js";
import { innerSibling } from "../../../data/tree/part-graph.js";
import type { Tree } from "../../../data/tree/tree.js";
import type { InputWord } from "../../../features/words/properties.js";
import type { Perceptron } from "../../../models/linear/perceptron.js";
import { favouring } from "../../shared/decoding/arc-scores.js";
import { isComplete } from "../../shared/decoding/constraints.js";
import type { Learner } from "../../shared/linear/learner.js";
import type { UpdateRule } from "./options.js";
import type { PartClassifier } from "./part-classifier.js";
import type { TreeSearch } from "./tree-search.js";
import { TreeUpdate } from "./tree-update.js";

export class GraphLearner implements Learner {
  private readonly search: TreeSearch<Perceptron>;
  private readonly rule: UpdateRule;
  private readonly update = new TreeUpdate();

  constructor(search: TreeSearch<Perceptron>, rule: UpdateRule) {
    this.search = search;
    this.rule = rule;
  }

  learn(words: readonly InputWord[], gold: Tree): void {
    const { search } = this;
    const { rate, margin } = search.arc.weights;
    search.read(words);
    const pruner = search.secondOrder?.prune;
    const arcs = search.scoreArcs(gold.heads, pruner && this.learnPruning(pruner, gold.heads));
    // The best tree with all the known arcs stands in for a partial one.
    const target = isComplete(gold.heads) ? gold.heads : search.decode(favouring(arcs, gold.heads));
    // With the right arcs handicapped, the search finds the tree that most violates the margin.
    const predicted = search.decode(favouring(arcs, gold.heads, -margin));
    const wrongHeads = gold.heads.reduce(
      (sum, head, word) => sum + Number(head !== NO_HEAD && head !== predicted[word]),
      0,
    );
    if (wrongHeads > 0) {
      this.addDifferingParts(target, predicted, 1);
      this.addDifferingParts(predicted, target, -1);
      this.update.apply(this.rule, rate, wrongHeads * margin);
    }

    const { chooser, classifier } = search.labeller;
    search.labeller.scoreLabels(search.words, target, (word, head, scores) => {
      if (head === gold.heads[word])
        chooser.learn(classifier.weights, scores, head, chooser.idOf(gold.labels[word], head));
      return chooser.best(scores, head);
    });
  }

  /** Updates the pruner, and returns its scores from before the update. */
  private learnPruning(pruner: PartClassifier<Perceptron>, gold: Heads): ArcScores {
    const scores = this.search.scoreAll(pruner);
    const { size, values } = scores;
    const { rate, margin } = pruner.weights;
    for (let word = 1, row = size; word < size; word++, row += size) {
      if (gold[word] === NO_HEAD) continue;
      let rival = word;
      for (let head = 0; head < size; head++)
        if (head !== gold[word] && values[row + head] > values[row + rival]) rival = head;
      if (values[row + gold[word]] >= values[row + rival] + margin) continue;
      for (const [head, step] of [
        [gold[word], rate],
        [rival, -rate],
      ]) {
        pruner.weights.select(pruner.extract(head, word));
        for (const lane of pruner.lanes) pruner.weights.update(lane, step);
      }
    }
    return scores;
  }

  /** Adds the parts that `heads` has and `other` lacks. */
  private addDifferingParts(heads: Heads, other: Heads, sign: 1 | -1): void {
    const { update } = this;
    const { arc, secondOrder } = this.search;
    for (let word = 1; word < heads.length; word++) {
      const head = heads[word];
      const isOwn = head !== other[word];
      if (isOwn) update.add(arc, arc.extract(head, word), sign);
      if (!secondOrder) continue;
      const { sibling, grandchild } = secondOrder;
      const inner = innerSibling(heads, word);
      if (isOwn || inner !== innerSibling(other, word))
        update.add(sibling, sibling.extract(head, word, inner), sign);
      if (head === 0 || !(isOwn || heads[head] !== other[head])) continue;
      update.add(grandchild, grandchild.extract(head, word, heads[head]), sign);
    }
  }
}
