/**
 * Scores one kind of tree part: an arc, two siblings, or a grandchild. A feature's window holds a weight for the
 * feature alone, one for each direction and one for each length, so that one look-up stands for three features.
 */
import type { FeatureSet } from "../../../features/templates/feature-set.js";
import { NONE, type PartialTree } from "../../../features/templates/partial-tree.js";
import type { EncodedWords } from "../../../features/words/word-encoder.js";
import type { Scorer } from "../../../models/kernels/weight-sums.js";
import { Classifier } from "../../../models/linear/classifier.js";
import type { WeightSource } from "../../../models/linear/tables.js";

export type PartKind = "prune" | "arc" | "sibling" | "grandchild";

const LANES = 16;
const LENGTH_BINS = Uint8Array.of(0, 0, 1, 2, 3, 3, 4, 4, 4, 4, 5);

function lengthBin(a: number, b: number): number {
  return LENGTH_BINS[Math.min(Math.abs(a - b), LENGTH_BINS.length - 1)];
}

export class PartClassifier<Weights extends Scorer = Scorer> {
  readonly kind: PartKind;
  readonly weights: Weights;
  /**
   * The positions in a window that count for the last extracted part: the plain weight, that of its direction and that
   * of its length.
   */
  readonly lanes = new Int32Array(3);
  private readonly classifier: Classifier<Weights>;
  private readonly places: number[];
  private readonly words: EncodedWords;
  private readonly tree: PartialTree;

  /** The caller refills `words` and `tree` for each sentence. */
  constructor(
    features: FeatureSet,
    kind: PartKind,
    source: WeightSource<Weights>,
    words: EncodedWords,
    tree: PartialTree,
  ) {
    this.kind = kind;
    this.classifier = new Classifier(features, kind, LANES, source);
    this.weights = this.classifier.weights;
    this.places = ["h", "d", kind === "sibling" ? "s" : "g"].map((anchor) => this.classifier.placeOf(anchor));
    this.words = words;
    this.tree = tree;
  }

  /**
   * Extracts a part's features, and returns their number. `third` is the sibling (NONE for a first dependent) or the
   * grandparent.
   */
  extract(head: number, dependent: number, third = NONE): number {
    const { classifier, places, lanes } = this;
    classifier.anchors[places[0]] = head;
    classifier.anchors[places[1]] = dependent;
    classifier.anchors[places[2]] = third;
    const rightward = head < dependent ? 1 : 0;
    lanes[1] = 1 + rightward;
    if (this.kind === "grandchild") {
      // A grandchild part uses the order of its three words in place of a length.
      lanes[2] = 3 + 6 * rightward + (third === 0 ? 4 : (third < head ? 2 : 0) + (third < dependent ? 1 : 0));
    } else if (head === 0) lanes[2] = LANES - 1;
    else lanes[2] = 3 + 6 * rightward + lengthBin(third === NONE ? head : third, dependent);
    return classifier.extract(this.words, this.tree);
  }

  score(head: number, dependent: number, third = NONE): number {
    const scores = this.weights.score(this.extract(head, dependent, third));
    return scores[0] + scores[this.lanes[1]] + scores[this.lanes[2]];
  }
}
