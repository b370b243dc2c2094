/** Reads the training and dev trees, and says what is wrong with them before any training starts. */
import type { Sentences } from "../../data/conll/sentence.js";
import { InputError } from "../../data/errors/errors.js";
import type { ModelInfo } from "../model/manifest.js";
import { lackingColumns } from "./column-counts.js";
import { type Corpus, collectCorpus, hashCorpus } from "./corpus.js";

export interface TrainingData {
  train: Corpus;
  dev?: Corpus;
}

async function collect(sentences: Sentences, role: string): Promise<Corpus | InputError> {
  try {
    const corpus = await collectCorpus(sentences);
    if (corpus.words > 0) return corpus;
    const cause = corpus.headless.length > 0 ? "no trees: every HEAD is _" : "no sentences";
    return new InputError(`the ${role} data has ${cause}; give a treebank with heads and labels`);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Throws one error for the faults of both. */
export async function collectTrainingData(
  sentences: Sentences,
  devSentences?: Sentences,
): Promise<TrainingData> {
  const train = await collect(sentences, "training");
  const dev = devSentences && (await collect(devSentences, "dev"));
  if (!(train instanceof InputError || dev instanceof InputError)) return { train, dev };
  const errors = [train, dev].filter((result) => result instanceof InputError);
  const messages = new Set(errors.map((error) => error.message));
  throw new InputError(
    [...messages].join("\n"),
    errors.flatMap((error) => error.faults),
  );
}

export function describeData(corpus: Corpus): ModelInfo["training"] {
  return { sentences: corpus.addresses.length, words: corpus.words, sha256: hashCorpus(corpus) };
}

/** `columns` are those that the model will read. */
export function dataWarnings({ train, dev }: TrainingData, columns: ModelInfo["columns"]): string[] {
  const warnings: string[] = [];
  if (train.headless.length > 0)
    warnings.push(`the parser left out ${train.headless.length} training sentences that have no heads`);
  if (train.rerooted > 0) {
    warnings.push(
      `${train.rerooted} training sentences have several roots; each was joined under its largest`,
    );
  }
  for (const [role, corpus] of Object.entries({ training: train, dev })) {
    for (const column of corpus ? lackingColumns(corpus, columns) : []) {
      warnings.push(`the ${role} data has no ${column.toUpperCase()}, which the model relies on`);
    }
  }
  return warnings;
}
