/** The features of a tag: those of its word, and those of the two tags before it. */
import { scramble } from "../../../data/random/random.js";
import { parseFeatureModel } from "../../../features/templates/feature-file.js";
import { FeatureSet, type SectionFeatures } from "../../../features/templates/feature-set.js";
import { PartialTree } from "../../../features/templates/partial-tree.js";
import type { InputWord } from "../../../features/words/properties.js";
import type { EncodedWords } from "../../../features/words/word-encoder.js";
import type { Scorer } from "../../../models/kernels/weight-sums.js";
import type { WeightSource } from "../../../models/linear/tables.js";
import { TAGGER_SCOPES } from "./feature-models.js";
import type { TagSet } from "./tag-set.js";

/** The tag that stands before the first word. */
export const START = -1;
const START_PARTS = [START];
const TAG_SEQUENCES = 4;

/** Combines a hash with a value. Stored models depend on this formula. */
function join(hash: number, value: number): number {
  return scramble(Math.imul(hash, 0x9e3779b1) + value);
}

export class TagScorer<Weights extends Scorer> {
  readonly weights: Weights;
  readonly tagSet: TagSet;
  private readonly features: FeatureSet;
  private readonly word: SectionFeatures;
  private readonly history: SectionFeatures;
  private readonly historyHashes: Int32Array;
  /** The word that `historyHashes` belong to. They are cached, since all the paths of a beam need the same. */
  private historyIndex = -1;
  private historyCount = 0;
  private readonly anchor = new Int32Array(1);
  private readonly noArcs = new PartialTree();
  private words: EncodedWords;

  constructor(templates: string, tagSet: TagSet, source: WeightSource<Weights>) {
    const model = parseFeatureModel(templates, TAGGER_SCOPES, "the tagger's features");
    this.tagSet = tagSet;
    this.features = new FeatureSet(model, Object.keys(TAGGER_SCOPES));
    this.word = this.features.section("word");
    this.history = this.features.section("history");
    this.historyHashes = new Int32Array(this.history.maxFeatures);
    const mostParts = tagSet.tags.reduce((most, { parts }) => Math.max(most, parts.length), 1);
    const mostOfHistory = 2 * this.history.maxFeatures + TAG_SEQUENCES + mostParts;
    this.weights = source("tag", tagSet.classes, Math.max(this.word.maxFeatures, mostOfHistory));
    this.words = this.features.encoder.encode([]);
  }

  begin(views: readonly InputWord[]): void {
    this.words = this.features.encoder.encode(views);
    this.noArcs.reset(this.words.size);
    this.historyIndex = -1;
  }

  /** Writes the features of the word at `index` into the weights' buffer, and returns their number. */
  extractWord(index: number): number {
    this.anchor[0] = index + 1;
    return this.word.extract(this.words, this.noArcs.cells, this.anchor, this.weights.features);
  }

  /**
   * Like `extractWord`, for the two previous tags. Each part of the last tag is a feature, so that agreement can be
   * learnt.
   */
  extractHistory(index: number, last: number, lastButOne: number): number {
    const { historyHashes } = this;
    const out = this.weights.features;
    const parts = this.partsOf(last);
    const earlierPart = this.partsOf(lastButOne)[0];
    if (index !== this.historyIndex) {
      this.historyIndex = index;
      this.anchor[0] = index + 1;
      this.historyCount = this.history.extract(this.words, this.noArcs.cells, this.anchor, historyHashes);
    }
    let count = 0;
    for (let i = 0; i < this.historyCount; i++) {
      out[count++] = join(historyHashes[i], last);
      out[count++] = join(~historyHashes[i], parts[0]);
    }
    out[count++] = join(1, last);
    out[count++] = join(join(2, last), lastButOne);
    out[count++] = join(join(3, parts[0]), earlierPart);
    out[count++] = join(join(historyHashes[0], parts[0]), earlierPart);
    for (let i = 0; i < parts.length - 1; i++) out[count++] = join(4, parts[i]);
    return count;
  }

  private partsOf(tag: number): readonly number[] {
    return tag === START ? START_PARTS : this.tagSet.tags[tag].parts;
  }
}
