/** Runs trained stages over the data of training. */
import { BLANK, createSentence } from "../../../data/conll/sentence.js";
import { Pacer } from "../../../data/scheduling/pacer.js";
import { INPUT_COLUMNS, type InputColumn, type InputWord } from "../../../features/words/properties.js";
import { type Instance, instanceOf, viewedWords } from "../../shared/contract/instance.js";
import type { ModelView } from "../../shared/contract/stage.js";
import {
  type Corpus,
  editCorpus,
  examplesOf,
  featureNamesIn,
  withHeadless,
} from "../../shared/corpus/corpus.js";
import type { TrainingData } from "../../shared/corpus/training-data.js";
import { inBatches, Pipeline } from "../pipeline/pipeline.js";
import type { PreparedStage } from "./preparation.js";

const writtenInputs = ({ writes }: PreparedStage): InputColumn[] =>
  INPUT_COLUMNS.filter((column) => writes.includes(column));

/** Those that the stages predict, and so must not be given. */
function predictedInputs(stages: readonly PreparedStage[]): InputColumn[] {
  return stages.flatMap((prepared) =>
    writtenInputs(prepared).filter((column) => column !== "form" && !prepared.stage.reads.includes(column)),
  );
}

function instanceWithout(columns: readonly InputColumn[], words: readonly InputWord[]): Instance {
  const sentence = createSentence(words);
  for (const word of sentence.words) for (const column of columns) word[column] = BLANK;
  return instanceOf(sentence);
}

/** The data as one stage annotates it. */
export async function annotatedBy(
  prepared: PreparedStage,
  model: ModelView,
  data: TrainingData,
): Promise<TrainingData> {
  const [columns, hidden] = [writtenInputs(prepared), predictedInputs([prepared])];
  const annotator =
    columns.length > 0 ? prepared.stage.annotator?.(model.stateOf(prepared.stage), model) : undefined;
  if (!annotator?.annotate) return data;
  async function annotated(corpus: Corpus): Promise<Corpus> {
    const { strings, pages } = await editCorpus(withHeadless(corpus), columns, ({ words }) => {
      const instance = instanceWithout(hidden, words);
      annotator?.annotate?.([instance], {});
      return { words: viewedWords(instance) };
    });
    return {
      ...corpus,
      strings,
      pages,
      featureNames: columns.includes("feats") ? featureNamesIn(strings) : corpus.featureNames,
    };
  }
  const { train, dev } = data;
  return {
    ...data,
    train: await annotated(train),
    dev: dev && (await annotated(dev)),
    columns: [...new Set([...data.columns, ...columns])],
  };
}

/** Dev passes through the model as it will be saved, so that its scores are those that a user will get. */
export async function scoreOnDev(
  stages: readonly PreparedStage[],
  model: ModelView,
  dev: Corpus,
): Promise<void> {
  const pipeline = new Pipeline(
    stages.map(({ stage }) => stage),
    model,
  );
  const [hidden, pacer] = [predictedInputs(stages), new Pacer()];
  for await (const examples of inBatches(examplesOf(dev), pipeline.batchWords)) {
    const batch = examples.map((gold) => ({ ...instanceWithout(hidden, gold.words), gold }));
    await pipeline.annotateAsync(batch, {});
    for (const { trainer } of stages) for (const instance of batch) trainer.score?.(instance, instance.gold);
    if (pacer.isDue()) await pacer.pause();
  }
}
