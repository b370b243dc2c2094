/**
 * The graph parser's second pass, which labels a finished tree from the leaves up, so that a word sees its dependents'
 * labels.
 */
import type { Heads } from "../../../data/tree/heads.js";
import type { FeatureSet } from "../../../features/templates/feature-set.js";
import { PartialTree } from "../../../features/templates/partial-tree.js";
import type { EncodedWords } from "../../../features/words/word-encoder.js";
import type { Scorer } from "../../../models/kernels/weight-sums.js";
import { Classifier } from "../../../models/linear/classifier.js";
import type { WeightSource } from "../../../models/linear/tables.js";
import { LabelChooser, type LabelSet } from "../../shared/decoding/labels.js";
import type { ChooseLabel } from "../../shared/decoding/parser.js";

/** Orders the words with the deepest first, and from left to right within a level. */
function leavesFirst(heads: Heads): number[] {
  const levels: number[][] = [];
  for (let word = 1; word < heads.length; word++) {
    let depth = 0;
    for (let node = heads[word]; node > 0; node = heads[node]) depth++;
    levels[depth] ??= [];
    levels[depth].push(word);
  }
  return levels.reverse().flat();
}

export class TreeLabeller<Weights extends Scorer = Scorer> {
  readonly chooser: LabelChooser;
  readonly classifier: Classifier<Weights>;
  private readonly tree = new PartialTree();

  constructor(features: FeatureSet, labels: LabelSet, source: WeightSource<Weights>) {
    this.chooser = new LabelChooser(labels);
    this.classifier = new Classifier(features, "label", labels.names.length, source);
  }

  /** Calls `choose` with the scores of each word's labels. */
  scoreLabels(words: EncodedWords, heads: Heads, choose: ChooseLabel): void {
    const { tree, classifier } = this;
    const [headPlace, dependentPlace] = [classifier.placeOf("h"), classifier.placeOf("d")];
    tree.reset(heads.length);
    for (let word = 1; word < heads.length; word++) tree.attach(heads[word], word);
    for (const word of leavesFirst(heads)) {
      classifier.anchors[headPlace] = heads[word];
      classifier.anchors[dependentPlace] = word;
      tree.setLabel(word, choose(word, heads[word], classifier.score(words, tree)));
    }
  }
}
