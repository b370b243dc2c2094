/** A transition system with its two classifiers: one scores the moves, and the other labels each arc as it is made. */
import { FeatureSet } from "../../../features/templates/feature-set.js";
import type { InputWord } from "../../../features/words/properties.js";
import type { EncodedWords, WordEncoder } from "../../../features/words/word-encoder.js";
import type { Scorer } from "../../../models/kernels/weight-sums.js";
import { Classifier } from "../../../models/linear/classifier.js";
import type { WeightSource } from "../../../models/linear/tables.js";
import { LabelChooser, NO_LABEL } from "../../shared/decoding/labels.js";
import { featureModelOf, type LinearSpec } from "../../shared/linear/linear-parser.js";
import { anchorFinder, TRANSITION_SCOPES } from "./anchors.js";
import type { Configuration } from "./configuration.js";
import type { TransitionSettings } from "./options.js";
import { dependentOf, headOf, type TransitionSystem } from "./system.js";
import { SYSTEMS } from "./systems/systems.js";

/** Returns the label for an arc that is about to be made. */
export type ArcLabeller = (state: Configuration, head: number, dependent: number) => number;

export class TransitionModel<Weights extends Scorer = Scorer> {
  readonly system: TransitionSystem;
  readonly chooser: LabelChooser;
  readonly moves: Classifier<Weights>;
  readonly labels: Classifier<Weights>;
  private readonly encoder: WordEncoder;
  private readonly findMoveAnchors: ReturnType<typeof anchorFinder>;
  private readonly findLabelAnchors: ReturnType<typeof anchorFinder>;
  private readonly headPlace: number;
  private readonly dependentPlace: number;
  private words: EncodedWords;

  constructor(
    { settings, features: text, labels }: LinearSpec<TransitionSettings>,
    source: WeightSource<Weights>,
  ) {
    const features = new FeatureSet(featureModelOf(text, TRANSITION_SCOPES), ["move", "label"]);
    const system = SYSTEMS[settings.system];
    this.system = system;
    this.chooser = new LabelChooser(labels);
    this.moves = new Classifier(features, "move", system.moves.length, source);
    this.labels = new Classifier(features, "label", labels.names.length, source);
    this.encoder = features.encoder;
    this.findMoveAnchors = anchorFinder(this.moves.anchorNames, system);
    this.findLabelAnchors = anchorFinder(this.labels.anchorNames, system);
    this.headPlace = this.labels.placeOf("h");
    this.dependentPlace = this.labels.placeOf("d");
    this.words = this.encoder.encode([]);
  }

  /** The number of words in the sentence that was last read. */
  get length(): number {
    return this.words.size - 1;
  }

  read(words: readonly InputWord[]): void {
    this.words = this.encoder.encode(words);
  }

  extractMoveFeatures(state: Configuration): number {
    this.findMoveAnchors(state, this.moves.anchors);
    return this.moves.extract(this.words, state.tree);
  }

  scoreMoves(state: Configuration): Float32Array {
    return this.moves.weights.score(this.extractMoveFeatures(state));
  }

  scoreLabels(state: Configuration, head: number, dependent: number): Float32Array {
    const { anchors } = this.labels;
    this.findLabelAnchors(state, anchors);
    anchors[this.headPlace] = head;
    anchors[this.dependentPlace] = dependent;
    return this.labels.score(this.words, state.tree);
  }

  readonly bestLabel: ArcLabeller = (state, head, dependent) => {
    const only = this.chooser.only(head);
    return only === NO_LABEL ? this.chooser.best(this.scoreLabels(state, head, dependent), head) : only;
  };

  /** Makes a move. The one that ends the parse also attaches the root. */
  advance(state: Configuration, index: number, labeller: ArcLabeller = this.bestLabel): void {
    const { system } = this;
    const move = system.moves[index];
    if (move.arc) attach(state, headOf(system, move, state), dependentOf(system, move, state), labeller);
    move.apply(state);
    if (state.isFinal) attach(state, 0, state.at(-1), labeller);
  }
}

function attach(state: Configuration, head: number, dependent: number, labeller: ArcLabeller): void {
  const label = labeller(state, head, dependent);
  state.tree.attach(head, dependent);
  state.tree.setLabel(dependent, label);
}
