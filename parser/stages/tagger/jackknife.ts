/** Jackknifing: each fold of the training data is tagged by a tagger that never saw it, so the parser meets the errors of use. */
import type { InputColumn, InputWord } from "../../../features/words/properties.js";
import { type Corpus, editCorpus } from "../../shared/corpus/corpus.js";
import type { TrainingData } from "../../shared/corpus/training-data.js";
import type { TaggerState } from "./tagger.js";

/** Neighbouring sentences share rare words, so a fold is a run of them. It has a run of each weighted source. */
export function foldOf(index: number, { addresses, sources = [] }: Corpus, folds: number): number {
  const from = sources.findLast(({ first }) => first <= index)?.first ?? 0;
  const to = sources.find(({ first }) => first > index)?.first ?? addresses.length;
  return Math.floor((folds * (index - from)) / (to - from));
}

/** What a tagger tells the lemmatizer and the network. */
export interface TaggedData extends TrainingData {
  /** The training data with its own tags, if the parser is to learn from those too. */
  goldTags?: Corpus;
  tagging?: {
    /** False for the tagger of an earlier model. */
    isNew: boolean;
    /** The model's tagger, and then that of each fold. */
    taggers: TaggerState[];
    /** The predicted tag of each word. */
    tags: Record<Part, Int32Array>;
  };
}

export type Part = "train" | "dev";

/** `tagger` is the place of the one that serves this sentence, and `first` the place of its first word in the part. */
type Predict = (
  words: InputWord[],
  place: { part: Part; tagger: number; first: number },
) => Partial<InputWord>[];

/** A copy with predicted columns. A new tagger without folds leaves the training words their gold ones. */
export async function withPredictions<Data extends TrainingData>(
  data: Data,
  { isNew, taggers }: Omit<NonNullable<TaggedData["tagging"]>, "tags">,
  columns: readonly InputColumn[],
  predict: Predict,
): Promise<Data> {
  function edited(part: Part, corpus: Corpus, folds: number): Promise<Corpus> {
    let end = 0;
    return editCorpus(corpus, columns, ({ words }, index) => {
      end += words.length;
      const tagger = folds > 0 ? 1 + foldOf(index, corpus, folds) : 0;
      return { words: predict(words, { part, tagger, first: end - words.length }) };
    });
  }
  const { train, dev } = data;
  const folds = taggers.length - 1;
  return {
    ...data,
    train: isNew && folds === 0 ? train : await edited("train", train, folds),
    dev: dev && (await edited("dev", dev, 0)),
  };
}
