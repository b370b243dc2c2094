/** Runs trained stages over the training data, so that later stages get in training what they will get in use. */

import { BLANK, createSentence, type Word } from "../../../data/conll/sentence.js";
import { Pacer } from "../../../data/scheduling/pacer.js";
import { setTree } from "../../../data/tree/tree.js";
import { INPUT_COLUMNS, type InputColumn } from "../../../features/words/properties.js";
import { type Annotator, accessOf, type ModelView } from "../../shared/contract/stage.js";
import type { Trained } from "../../shared/contract/trainer.js";
import { type AttributeTables, readValue, writeValue } from "../../shared/corpus/attribute-table.js";
import {
  type Corpus,
  editCorpus,
  exampleAt,
  examplesOf,
  featureNamesIn,
  withAttribute,
  withHeadless,
} from "../../shared/corpus/corpus.js";
import {
  EXTRA_COLUMNS,
  type ExtraColumn,
  type ExtraColumns,
  keepExtraColumns,
} from "../../shared/corpus/extra-columns.js";
import { splitRoots } from "../../shared/corpus/several-roots.js";
import type { TrainingData } from "../../shared/corpus/training-data.js";
import { type Attribute, AttributeMap, limitAttributes } from "../../shared/instance/attribute.js";
import { inBatches } from "../../shared/instance/batches.js";
import { type Example, type Instance, instanceOf, viewedWords } from "../../shared/instance/instance.js";
import { annotateBatch, doesAnnotate, Pipeline } from "../pipeline/pipeline.js";
import type { ModelContent } from "../pipeline/stage-views.js";
import type { FittedStage } from "../plan/fitting.js";
import { readsTrees } from "../plan/stage-order.js";

/** Returns the input columns that the stages predict, and that they therefore must not be given. */
function predictedInputs(stages: readonly FittedStage[]): InputColumn[] {
  return stages.flatMap(({ stage, writes }) =>
    INPUT_COLUMNS.filter(
      (column) => column !== "form" && writes.includes(column) && !stage.reads.includes(column),
    ),
  );
}

function instanceWithout(hidden: readonly InputColumn[], { words, comments = [] }: Example): Instance {
  const sentence = { ...createSentence(words), comments };
  for (const word of sentence.words) for (const column of hidden) word[column] = BLANK;
  return instanceOf(sentence);
}

/** Makes the sentence that a stage would meet in use, with the attributes of earlier stages, and a tree if it reads one. */
function inputOf(fitted: FittedStage, corpus: Corpus, index: number): Instance {
  const example = exampleAt(corpus, index);
  const instance = instanceWithout(predictedInputs([fitted]), example);
  if (readsTrees(fitted.stage)) setTree(instance.sentence, splitRoots(example.tree));
  if (corpus.clusters) instance.views.push((word, i) => ({ ...word, cluster: example.words[i].cluster }));
  const attributes = new AttributeMap();
  for (const [name, table] of Object.entries(corpus.attributes?.tables ?? {}))
    attributes.set(name, readValue(table, corpus.addresses[index]));
  attributes.access = accessOf(fitted.stage);
  return { ...instance, attributes };
}

/** A corpus is annotated in batches of at least this many words. */
const BATCH_WORDS = 2000;

/** Yields each sentence of the corpus in order, as the stage annotates it. */
async function* annotatedInstances(
  fitted: FittedStage,
  annotator: Annotator,
  corpus: Corpus,
): AsyncGenerator<Instance> {
  function* inputs(): Generator<{ instance: Instance; words: Word[] }> {
    for (const index of corpus.addresses.keys()) {
      const instance = inputOf(fitted, corpus, index);
      yield { instance, words: instance.sentence.words };
    }
  }
  for await (const batch of inBatches(inputs(), annotator.batchWords ?? BATCH_WORDS)) {
    const instances = batch.map(({ instance }) => instance);
    await annotateBatch(annotator, instances, {});
    yield* instances;
  }
}

/** The part of a stage's output that a corpus can hold for later stages. */
interface KeptOutput {
  columns: InputColumn[];
  extraColumns: ExtraColumn[];
  attributes: Attribute[];
}

function keptOutputOf({ writes, provides }: FittedStage, { extras }: Corpus): KeptOutput {
  return {
    columns: INPUT_COLUMNS.filter((column) => writes.includes(column)),
    extraColumns: EXTRA_COLUMNS.filter((column) => extras?.[column] && writes.includes(column)),
    attributes: provides.filter(({ scope }) => scope !== "model"),
  };
}

async function annotateCorpus(
  fitted: FittedStage,
  annotator: Annotator,
  original: Corpus,
  tables: AttributeTables,
): Promise<Corpus> {
  const corpus = withHeadless(original);
  const { columns, extraColumns, attributes } = keptOutputOf(fitted, corpus);
  const provided = attributes.map((attribute) => ({ attribute, table: tables.create(attribute) }));
  const extras: ExtraColumns = Object.fromEntries(extraColumns.map((column) => [column, new Map()]));
  const instances = annotatedInstances(fitted, annotator, corpus);
  const { strings, pages } = await editCorpus(corpus, columns, async (_, index) => {
    const instance: Instance = (await instances.next()).value;
    const address = corpus.addresses[index];
    for (const { attribute, table } of provided) writeValue(table, address, attribute.of(instance));
    keepExtraColumns(extras, address, instance.sentence);
    return { words: viewedWords(instance) };
  });
  const edited = {
    ...original,
    strings,
    pages,
    featureNames: columns.includes("feats") ? featureNamesIn(strings) : corpus.featureNames,
    extras: original.extras && { ...original.extras, ...extras },
  };
  return provided.reduce<Corpus>((all, { attribute, table }) => withAttribute(all, attribute, table), edited);
}

/**
 * Returns what later stages train on: the data as the stage annotates it. If the stage has made data of its own, the
 * annotator only adds the attributes that this data lacks.
 */
export function dataAfter(
  fitted: FittedStage,
  { state, data: own }: Trained<unknown>,
  view: ModelView,
  data: TrainingData,
  tables: AttributeTables,
): Promise<TrainingData> {
  if (!own) return annotatedBy(fitted, state, view, data, tables);
  const isSet = ({ name }: Attribute): boolean =>
    own.train.attributes?.tables[name] !== data.train.attributes?.tables[name];
  const provides = fitted.provides.filter((attribute) => !isSet(attribute));
  return annotatedBy({ ...fitted, provides, writes: [] }, state, view, own, tables);
}

async function annotatedBy(
  fitted: FittedStage,
  state: unknown,
  view: ModelView,
  data: TrainingData,
  tables: AttributeTables,
): Promise<TrainingData> {
  const { train, dev } = data;
  const { columns, extraColumns, attributes } = keptOutputOf(fitted, train);
  const hasEffect = columns.length + extraColumns.length + attributes.length > 0;
  const annotator = hasEffect ? fitted.stage.annotator?.(state, view) : undefined;
  if (!annotator || !doesAnnotate(annotator)) return data;
  return {
    train: await annotateCorpus(fitted, annotator, train, tables),
    dev: dev && (await annotateCorpus(fitted, annotator, dev, tables)),
    columns: [...new Set([...data.columns, ...columns])],
  };
}

/** Scores dev with the model as it will be saved, so that the scores are those that a user will get. */
export async function scoreOnDev(
  stages: readonly FittedStage[],
  model: ModelContent,
  dev: Corpus,
): Promise<void> {
  const pipeline = new Pipeline(
    stages.map(({ stage }) => stage),
    model,
  );
  const [hidden, pacer] = [predictedInputs(stages), new Pacer()];
  for await (const examples of inBatches(examplesOf(dev), pipeline.batchWords)) {
    const batch = examples.map((gold) => ({ ...instanceWithout(hidden, gold), gold }));
    await pipeline.annotateAsync(batch, {});
    for (const { stage, trainer } of stages) {
      if (!trainer.score) continue;
      limitAttributes(batch, accessOf(stage));
      for (const instance of batch) trainer.score(instance, instance.gold);
    }
    if (pacer.isDue()) await pacer.pause();
  }
}
