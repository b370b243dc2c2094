/** Hides from a stage the attributes of the training data that it has not declared. */
import { accessOf, type Stage } from "../../shared/contract/stage.js";
import type { Corpus } from "../../shared/corpus/corpus.js";
import type { TrainingData } from "../../shared/corpus/training-data.js";

type Part = "train" | "dev";

function mapCorpora(data: TrainingData, change: (corpus: Corpus, part: Part) => Corpus): TrainingData {
  return { ...data, train: change(data.train, "train"), dev: data.dev && change(data.dev, "dev") };
}

export function visibleTo(stage: Stage, data: TrainingData): TrainingData {
  const access = accessOf(stage);
  return mapCorpora(data, (corpus) => {
    const declared = Object.entries(corpus.attributes?.tables ?? {}).filter(([name]) =>
      access.readable.includes(name),
    );
    return { ...corpus, attributes: { tables: Object.fromEntries(declared), access } };
  });
}

/** Returns what a stage has made of the data, with the attributes that were hidden from it put back. */
export function withHiddenAttributes(made: TrainingData, before: TrainingData): TrainingData {
  return mapCorpora(made, (corpus, part) => ({
    ...corpus,
    attributes: { tables: { ...before[part]?.attributes?.tables, ...corpus.attributes?.tables } },
  }));
}
