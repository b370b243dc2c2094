/** One section of a feature model joined to its weights. */

import type { Extractor } from "../../features/templates/extractor.js";
import type { FeatureSet } from "../../features/templates/feature-set.js";
import type { PartialTree } from "../../features/templates/partial-tree.js";
import type { EncodedWords } from "../../features/words/word-encoder.js";
import type { Scorer } from "../kernels/weight-sums.js";
import type { WeightSource } from "./tables.js";

export class Classifier<Weights extends Scorer = Scorer> {
  readonly weights: Weights;
  readonly anchorNames: readonly string[];
  /** The nodes that the templates start from. The caller sets them before scoring. */
  readonly anchors: Int32Array;
  private readonly extractor: Extractor;

  constructor(features: FeatureSet, section: string, classes: number, source: WeightSource<Weights>) {
    const { anchors, maxFeatures, extract } = features.section(section);
    this.weights = source(section, classes, maxFeatures);
    this.anchorNames = anchors;
    this.anchors = new Int32Array(anchors.length + 1);
    this.extractor = extract;
  }

  /** The index of an anchor in `anchors`. An anchor that no template uses gets a spare index. */
  placeOf(anchor: string): number {
    const place = this.anchorNames.indexOf(anchor);
    return place < 0 ? this.anchorNames.length : place;
  }

  extract(words: EncodedWords, tree: PartialTree): number {
    return this.extractor(words, tree.cells, this.anchors, this.weights.features);
  }

  score(words: EncodedWords, tree: PartialTree): Float32Array {
    return this.weights.score(this.extract(words, tree));
  }
}
