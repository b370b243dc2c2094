/** From a user's options to the stages that will be trained, in their order. */

import { UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import { checkOptions, givenOptions } from "../../../data/options/values.js";
import { SEEN_COLUMNS } from "../../../features/words/properties.js";
import type { Column } from "../../shared/contract/instance.js";
import type { Stage } from "../../shared/contract/stage.js";
import type { Trainer } from "../../shared/contract/trainer.js";
import { declared, knownStages, STAGES } from "../model/stages.js";
import { MODEL_OPTIONS, RUN_OPTIONS, type TrainOptions } from "./options.js";

export interface PlannedStage {
  stage: Stage;
  trainer: Trainer<unknown>;
}

const PARSERS = STAGES.filter(({ writes }) => writes.includes("head"));

const ownerOf = (option: string): Stage | undefined => PARSERS.find(({ options = {} }) => option in options);

const adopterOf = ({ from, ...options }: TrainOptions): Stage | undefined =>
  from && PARSERS.find((stage) => stage.adopt?.(options, from.view));

/** That of the earlier model, or the one named, or else the last that is the first to have one of the given options. */
function chooseParser(options: TrainOptions): Stage {
  const given = givenOptions(declared("options", PARSERS), options);
  const parser =
    adopterOf(options) ??
    PARSERS.find((stage) => options.from?.definitions.includes(stage)) ??
    PARSERS.find(({ name }) => name === options.parser) ??
    PARSERS.findLast((stage) => given.some((option) => ownerOf(option) === stage)) ??
    PARSERS[0];
  const stray = given.find((option) => !(option in (parser.options ?? {})));
  if (stray === undefined) return parser;
  const reason = `is for the ${ownerOf(stray)?.name} parser, not the ${parser.name} parser`;
  throw new UsageError(msg`${flag(stray)} ${reason}; leave it out`);
}

/** A parser reads whichever input columns are there. */
function readsAnyOf(stage: Stage, columns: readonly Column[]): boolean {
  const reads: readonly Column[] = PARSERS.includes(stage) ? SEEN_COLUMNS : stage.reads;
  return reads.some((column) => columns.includes(column));
}

function chooseStages(options: TrainOptions): Stage[] {
  const { from, stages: own = [] } = options;
  const added = knownStages([...(from?.definitions ?? []), ...own]).filter(
    (stage) => !STAGES.includes(stage),
  );
  const table = { ...MODEL_OPTIONS, ...RUN_OPTIONS, ...declared("options", added) };
  checkOptions(table, options);
  const adopter = adopterOf(options);
  const isFixed = (name: string): boolean =>
    table[name as keyof typeof table].isFixed === true && !(adopter && ownerOf(name) === adopter);
  const fixed = from && givenOptions(table, options).find(isFixed);
  if (fixed) throw new UsageError(msg`${flag(fixed)} is fixed by the model of ${flag("from")}; leave it out`);
  const parser = chooseParser(options);
  const stages = STAGES.filter((stage) => stage === parser || !PARSERS.includes(stage));
  for (const stage of added) {
    const reader = stages.findIndex((other) => readsAnyOf(other, stage.writes));
    stages.splice(reader < 0 ? stages.length : reader, 0, stage);
  }
  return stages;
}

/** Throws if the options contradict each other. It reads no treebank. */
export async function planTraining(options: TrainOptions): Promise<PlannedStage[]> {
  const earlier = options.from?.view;
  const plan: PlannedStage[] = [];
  for (const stage of chooseStages(options)) {
    const trainer = await stage.trainer({
      options,
      earlier: earlier && (earlier.stateOf(stage) ?? stage.adopt?.(options, earlier)),
      earlierInfo: earlier?.info,
    });
    if (trainer) plan.push({ stage, trainer });
  }
  return plan;
}
