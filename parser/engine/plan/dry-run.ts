/** Describes what `train` would do, without doing it. */
import type { Sentences } from "../../../data/conll/sentence.js";
import type { Component } from "../../shared/contract/trainer.js";
import type { Corpus } from "../../shared/corpus/corpus.js";
import type { Attribute } from "../../shared/instance/attribute.js";
import type { Column } from "../../shared/instance/instance.js";
import { hasTags } from "../../shared/tags/columns.js";
import { type FittedStage, fitStages, readTrainingData } from "./fitting.js";
import { type NamingModel, type TrainOptions, withEarlierModel } from "./options.js";
import { planStages } from "./plan.js";

/** What `train` would do with some sentences and options. */
export interface TrainingPlan {
  sentences: number;
  words: number;
  /** The last stage that predicts UPOS or XPOS. If there is none, the model needs tags in its input, or reads none. */
  taggedBy?: string;
  /** The stages in the order in which they train and run. */
  stages: {
    name: string;
    /** The columns that the stage writes. */
    writes: Column[];
    /** The names of the attributes that the stage sets. `receives` names those that it gets from earlier stages. */
    provides: string[];
    receives: string[];
    components: Component[];
  }[];
}

/** Reads the sentences and checks the options as `train` does, but trains nothing, and fetches no encoder. */
export async function planTraining(
  sentences: Sentences,
  given: NamingModel<TrainOptions> = {},
): Promise<TrainingPlan> {
  const options = await withEarlierModel(given);
  const plan = await planStages(options);
  try {
    const gold = await readTrainingData(plan, sentences, options.dev);
    return describePlan(await fitStages(plan, gold), gold.train);
  } finally {
    for (const { trainer } of plan) trainer.close?.();
  }
}

function describePlan(fitted: readonly FittedStage[], { addresses, words }: Corpus): TrainingPlan {
  const namesOf = (attributes: readonly Attribute[]): string[] => [
    ...new Set(attributes.map(({ name }) => name)),
  ];
  const stages = fitted.map(({ stage, writes, provides, components }, place) => {
    const provided = namesOf(fitted.slice(0, place).flatMap((earlier) => earlier.provides));
    const wanted = namesOf([...(stage.requires ?? []), ...(stage.uses ?? [])]);
    const receives = wanted.filter((name) => provided.includes(name));
    return { name: stage.name, writes: [...writes], provides: namesOf(provides), receives, components };
  });
  const taggedBy = stages.findLast(({ writes }) => hasTags(writes))?.name;
  return { sentences: addresses.length, words, taggedBy, stages };
}
