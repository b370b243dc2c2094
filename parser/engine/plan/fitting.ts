/** Fits a plan to its data: which stages have something to learn, what they write, and on what schedule they learn. */

import type { Sentences } from "../../../data/conll/sentence.js";
import { InputError } from "../../../data/errors/errors.js";
import type { Awaitable, Component, Preparation, Trainer } from "../../shared/contract/trainer.js";
import { EXTRA_COLUMNS } from "../../shared/corpus/extra-columns.js";
import { collectTrainingData, type TrainingData } from "../../shared/corpus/training-data.js";
import type { Attribute } from "../../shared/instance/attribute.js";
import type { Column } from "../../shared/instance/instance.js";
import { isBuiltIn } from "../model/stages.js";
import { ProvidedAttributes } from "../pipeline/requirements.js";
import type { PlannedStage } from "./plan.js";

export interface FittedStage extends PlannedStage, Preparation {
  writes: readonly Column[];
  provides: readonly Attribute[];
  components: Component[];
}

export function readTrainingData(
  plan: readonly PlannedStage[],
  train: Sentences,
  dev?: Sentences,
): Promise<TrainingData> {
  const read = (part: "train" | "dev", given: Sentences): Sentences =>
    plan.reduce((sentences, { trainer }) => trainer.read?.(sentences, part) ?? sentences, given);
  // A user's stage sees whole sentences in use, so it gets them in training too, whatever it declares.
  const columns = plan.flatMap(({ stage, trainer }) =>
    isBuiltIn(stage.name) ? [...stage.reads, ...(trainer.reads ?? [])] : EXTRA_COLUMNS,
  );
  const kept = EXTRA_COLUMNS.filter((column) => columns.includes(column));
  return collectTrainingData(read("train", train), dev && read("dev", dev), kept);
}

/**
 * Returns the stages that will train. Each column that a stage reads must come from the input, which in use has no
 * tree, or from an earlier stage. A dry run leaves out `prepare`, which may fetch and read files.
 */
export async function fitStages(
  plan: readonly PlannedStage[],
  gold: TrainingData,
  prepare?: (trainer: Trainer<unknown>) => Awaitable<Preparation | undefined>,
): Promise<FittedStage[]> {
  const available = new Set<Column>([...gold.columns, ...EXTRA_COLUMNS]);
  const provided = new ProvidedAttributes();
  const fitted: FittedStage[] = [];
  for (const { stage, trainer } of plan) {
    const own = trainer.plan?.(gold, provided.has) ?? {};
    const lacking = stage.reads.find((column) => !available.has(column));
    if (lacking) {
      const cause = "neither the training data's words nor an earlier stage provide that column";
      throw new InputError(`the stage "${stage.name}" needs ${lacking.toUpperCase()}, and ${cause}`);
    }
    if (own.isSkipped) continue;
    provided.check(stage);
    const { provides = stage.provides ?? [], components = [] } = own;
    const { writes = own.writes ?? trainer.writes ?? stage.writes, ...preparation } =
      (await prepare?.(trainer)) ?? {};
    for (const column of writes) available.add(column);
    provided.add(provides);
    fitted.push({ stage, trainer, writes, provides, components, ...preparation });
  }
  return fitted;
}
