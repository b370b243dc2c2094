/** Turns a user's options into the stages that will be trained, in their order. */
import { UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import type { OptionTable } from "../../../data/options/option.js";
import { checkOptions, givenOptions, pickOptions } from "../../../data/options/values.js";
import type { Stage } from "../../shared/contract/stage.js";
import type { Trainer } from "../../shared/contract/trainer.js";
import { declared, knownStages, STAGES } from "../model/stages.js";
import { refuseConflicts, withoutLinearOptions } from "./conflicts.js";
import { MODEL_OPTIONS, RUN_OPTIONS, type TrainOptions } from "./options.js";
import { chooseParser, findAdoption, ownerOf, PARSER_STAGES } from "./parser-choice.js";
import { decideParts, type Parts } from "./parts.js";
import { withOwnStages } from "./stage-order.js";

export interface PlannedStage {
  stage: Stage;
  trainer: Trainer<unknown>;
}

function checkGivenOptions(options: TrainOptions, own: readonly Stage[]): void {
  const table: OptionTable = { ...MODEL_OPTIONS, ...RUN_OPTIONS, ...declared("options", own) };
  checkOptions(table, options);
  if (!options.from) return;
  const adopter = findAdoption(options)?.parser;
  const isFixed = (name: string): boolean =>
    table[name].isFixed === true && !(adopter && ownerOf(name) === adopter);
  const fixed = givenOptions(table, options).find(isFixed);
  if (fixed) throw new UsageError(msg`${flag(fixed)} is fixed by the model of ${flag("from")}; leave it out`);
}

/** A built-in stage gets the options that it declares, and those that say how to report and where to cache. */
function optionsFor(stage: Stage, options: TrainOptions): object {
  if (!STAGES.includes(stage)) return options;
  const { onWarning, onDownload, vectorCache } = options;
  return { ...pickOptions(stage.options ?? {}, options), onWarning, onDownload, vectorCache };
}

/** Returns the stages that the options ask for, in their order. It throws if the options conflict, and reads no treebank. */
export async function planStages(written: TrainOptions): Promise<PlannedStage[]> {
  const options = withoutLinearOptions(written);
  const { from, stages: given = [] } = options;
  const own = knownStages([...(from?.definitions ?? []), ...given]).filter(
    (stage) => !STAGES.includes(stage),
  );
  checkGivenOptions(options, own);
  const parser = chooseParser(options);
  const parts = decideParts(options, parser);
  refuseConflicts(options, parser, parts);
  const builtIn = STAGES.filter((stage) => stage === parser || !PARSER_STAGES.includes(stage));
  const plan: PlannedStage[] = [];
  for (const stage of withOwnStages(builtIn, own)) {
    const trainer = await stage.trainer({
      options: optionsFor(stage, options),
      part: parts[stage.name as keyof Parts] as never,
      earlier: from?.stateOf(stage) ?? (stage === parser ? findAdoption(options)?.state : undefined),
      earlierInfo: from?.content.info,
    });
    if (trainer) plan.push({ stage, trainer });
  }
  return plan;
}
