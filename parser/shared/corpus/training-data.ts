/** Reads the training and dev trees, and says what is wrong with them before any training starts. */
import type { Sentences } from "../../../data/conll/sentence.js";
import { InputError } from "../../../data/errors/errors.js";
import { joinMessages } from "../../../data/errors/message.js";
import type { SeenColumn } from "../../../features/words/properties.js";
import { type Corpus, collectCorpus, filledColumns, hashCorpus } from "./corpus.js";
import type { ExtraColumn } from "./extra-columns.js";

/** The sentences that a stage learns from, and those that it is scored on. */
export interface TrainingData {
  train: Corpus;
  dev?: Corpus;
  /** The columns that the parser may read. */
  columns: readonly SeenColumn[];
}

async function collect(
  sentences: Sentences,
  role: string,
  kept: readonly ExtraColumn[],
): Promise<Corpus | InputError> {
  try {
    const corpus = await collectCorpus(sentences, kept);
    if (corpus.words > 0) return corpus;
    const cause = corpus.headless.length > 0 ? "no trees: every HEAD is _" : "no sentences";
    return new InputError(`the ${role} data has ${cause}; give a treebank with heads and labels`);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Reads both data sets, and throws one error that lists the faults of both. */
export async function collectTrainingData(
  sentences: Sentences,
  devSentences?: Sentences,
  kept: readonly ExtraColumn[] = [],
): Promise<TrainingData> {
  const train = await collect(sentences, "training", kept);
  const dev = devSentences && (await collect(devSentences, "dev", kept));
  if (!(train instanceof InputError || dev instanceof InputError))
    return { train, dev, columns: filledColumns(train) };
  const errors = [train, dev].filter((result) => result instanceof InputError);
  const messages = new Map(errors.map((error) => [error.message, error.content]));
  throw new InputError(
    joinMessages([...messages.values()], "\n"),
    errors.flatMap((error) => error.faults),
  );
}

/** What a model records of a corpus. */
export interface DataDescription {
  sentences: number;
  words: number;
  sha256: string;
  mix?: { words: number; weight: number }[];
}

export function describeData(corpus: Corpus): DataDescription {
  const { addresses, words, sources } = corpus;
  return {
    sentences: addresses.length,
    words,
    sha256: hashCorpus(corpus),
    ...(sources && { mix: sources.map(({ words, weight }) => ({ words, weight })) }),
  };
}
