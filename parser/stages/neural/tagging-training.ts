/** The part of training that only a network with its own tags and lemmas needs. */
import { itemsOf } from "../../../data/conll/attributes.js";
import { InputError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import { featureName, type InputWord } from "../../../features/words/properties.js";
import { TAG_LEXICON } from "../../shared/attributes/tags.js";
import { type Corpus, examplesOf, withHeadless } from "../../shared/corpus/corpus.js";
import type { TrainingData } from "../../shared/corpus/training-data.js";
import type { Example, Instance } from "../../shared/instance/instance.js";
import type { ParserRun } from "../../shared/parsing/training.js";
import { ColumnAccuracy } from "../../shared/tags/accuracy.js";
import { hasTags, TAGGED_COLUMNS } from "../../shared/tags/columns.js";
import { fitMorphology, type Morphology } from "./morphology.js";
import type { NetworkPart, NeuralInfo } from "./options.js";

function* wordsOf(corpus: Corpus): Generator<InputWord> {
  for (const { words } of examplesOf(corpus)) yield* words;
}

/**
 * Returns the names of the features that a fine-tuned network may write, or undefined if it may write all. A multilingual
 * network has the features of many other languages, and a few trees do not teach it to leave them out.
 */
function allowedFeatures(
  train: Corpus,
  isKnownLanguage: boolean,
  earlier?: Morphology,
): string[] | undefined {
  const names = new Set(earlier?.fromMultilingual?.featureNames);
  for (const { feats } of wordsOf(withHeadless(train)))
    for (const feature of itemsOf(feats)) names.add(featureName(feature));
  return isKnownLanguage && names.size > 0 ? undefined : [...names].sort();
}

export class TaggingTraining {
  readonly morphology: Morphology;
  /** The network's entry in the manifest. `finish` adds the scores to it. */
  readonly info: NonNullable<NeuralInfo["tagger"]>;
  private readonly accuracy: ColumnAccuracy | undefined;

  /** Returns undefined if the network is not to tag, or has no tags to learn from. */
  static plan(
    gold: TrainingData,
    part: NetworkPart,
    maxRules: number,
    isKnownLanguage: boolean,
    earlier?: Morphology,
  ): TaggingTraining | undefined {
    if (part.ownTags === "no") return undefined;
    const filled = TAGGED_COLUMNS.filter((column) => gold.columns.includes(column));
    if (part.ownTags === "required" && !hasTags(filled))
      throw new InputError(
        msg`${flag(part.isSelfContained ? "selfContained" : "tagger")} needs words that have a UPOS or XPOS; the training data has none`,
      );
    if (!hasTags(filled) && !earlier) return undefined;
    const morphology = fitMorphology(() => wordsOf(withHeadless(gold.train)), filled, earlier, maxRules);
    if (part.isFromMultilingual || earlier?.fromMultilingual)
      morphology.fromMultilingual = { featureNames: allowedFeatures(gold.train, isKnownLanguage, earlier) };
    // In a multilingual model, the language stage keeps a lexicon for each language.
    return new TaggingTraining(part.isMultilingual ? { ...morphology, lexicon: [] } : morphology, gold.dev);
  }

  private constructor(morphology: Morphology, dev: Corpus | undefined) {
    this.morphology = morphology;
    this.info = { columns: morphology.columns, tags: morphology.tags.length };
    this.accuracy = dev && new ColumnAccuracy(morphology.columns, dev);
  }

  /** Returns the sentences to learn from, with gold tags. Those without trees teach tags too. */
  corpusOf({ data, gold, isProvided }: ParserRun): Corpus {
    // In an ensemble, `data` has the linear tagger's tags.
    return withHeadless(
      isProvided(TAG_LEXICON) ? { ...gold.train, attributes: data.train.attributes } : data.train,
    );
  }

  score(predicted: Instance, gold: Example): void {
    this.accuracy?.add(predicted, gold);
  }

  finish(): void {
    this.info.dev = this.accuracy?.percentages();
  }
}
