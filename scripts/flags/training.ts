/** What the commands that train share: the flags that say what to train, and their checks. */
import { stat } from "node:fs/promises";
import { availableParallelism } from "node:os";
import type { Command } from "commander";
import { UsageError } from "../../data/errors/errors.js";
import { allowReplacing } from "../../data/files/input-guard.js";
import { STANDARD_STREAM } from "../../data/files/paths.js";
import type { OptionTable } from "../../data/options/option.js";
import { declared, STAGES } from "../../parser/engine/model/stages.js";
import { readModel } from "../../parser/engine/model/storage.js";
import { MODEL_OPTIONS } from "../../parser/engine/plan/options.js";
import { LINEAR_OPTIONS } from "../../parser/shared/linear/linear-parser.js";
import { LEARNING_OPTIONS } from "../../parser/shared/parsing/options.js";
import { addOptions } from "./declared.js";

/** The default limit on threads, which is the number of linear parsers in a preset. */
const MAX_DEFAULT_THREADS = 4;

export const spareThreads = (): number => Math.min(MAX_DEFAULT_THREADS, availableParallelism());

/** Refuses to overwrite a file that is not a model when reading from a pipe, since that file may be feeding the pipe. */
export async function checkIsModel(output: string, inputs: readonly string[]): Promise<void> {
  if (inputs.length > 0 && !inputs.includes(STANDARD_STREAM)) return;
  const file = output === STANDARD_STREAM ? undefined : await stat(output).catch(() => undefined);
  if (!file?.isFile() || file.size === 0) return;
  allowReplacing(output);
  await readModel(output).catch(() => {
    throw new UsageError(`the output would overwrite ${output}, which is not a model; name another file`);
  });
}

/** The headings of the help, each with the stages whose options it lists. */
const STAGE_HEADINGS: Record<string, string[]> = {
  "Use glosses": ["gloss-input"],
  "Tokenize raw text": ["tokenizer"],
  "Predict tags and lemmas": ["tagger", "lemmatizer"],
  "Handle rare and unknown words": ["clusters", "oov"],
  "Train for other languages": ["language", "delex"],
  "Make function words the heads": ["function-heads"],
  "Tune the transition parser": ["transition"],
  "Tune the graph parser": ["graph"],
  "Tune the pretrained encoder": ["encoder"],
  "Tune the neural parser": ["neural"],
  "Tune the ensemble of a preset": ["ensemble"],
};

export const RUN_HEADING = "Control the run";

/** A stage that no heading lists gets a heading of its own. */
function stageGroups(): [heading: string, table: OptionTable][] {
  const listed = Object.values(STAGE_HEADINGS).flat();
  const others = STAGES.filter(({ name }) => !listed.includes(name));
  return [
    ...Object.entries(STAGE_HEADINGS),
    ...others.map(({ name }): [string, string[]] => [`Tune the stage ${name}`, [name]]),
  ].map(([heading, names]) => [
    heading,
    declared(
      "options",
      STAGES.filter(({ name }) => names.includes(name)),
    ),
  ]);
}

/** Groups the options for the help and the manual. An option is listed under the first heading that has it. */
export function modelOptionGroups(): [heading: string, table: OptionTable][] {
  const common = Object.entries(MODEL_OPTIONS).filter(([, { isCommon }]) => isCommon);
  const groups: [string, OptionTable][] = [
    ["Choose what to train", Object.fromEntries(common)],
    ["Tune any parser", LEARNING_OPTIONS],
    ["Tune a linear parser, transition or graph", LINEAR_OPTIONS],
    ...stageGroups(),
  ];
  const listed = new Set<string>();
  return groups.flatMap(([heading, table]) => {
    const own = Object.entries(table).filter(([name]) => listed.size < listed.add(name).size);
    return own.length > 0 ? [[heading, Object.fromEntries(own)]] : [];
  });
}

export function addModelOptions(command: Command): Command {
  for (const [heading, table] of modelOptionGroups()) addOptions(command, table, heading);
  return command;
}
