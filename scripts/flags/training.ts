/** What the commands that train share: the flags that say what to train, and their checks. */
import { stat } from "node:fs/promises";
import { availableParallelism } from "node:os";
import type { Command } from "commander";
import { UsageError } from "../../data/errors/errors.js";
import { allowReplacing } from "../../data/files/input-guard.js";
import { STANDARD_STREAM } from "../../data/files/paths.js";
import type { OptionTable } from "../../data/options/option.js";
import { STAGES } from "../../parser/engine/model/stages.js";
import { readModel } from "../../parser/engine/model/storage.js";
import { MODEL_OPTIONS } from "../../parser/engine/training/options.js";
import { LINEAR_OPTIONS } from "../../parser/shared/linear/linear-parser.js";
import { LEARNING_OPTIONS } from "../../parser/shared/parsing/options.js";
import { addOptions } from "./declared.js";

/** As many as the linear parsers of a preset. */
const MOST_THREADS_UNASKED = 4;

export const spareThreads = (): number => Math.min(MOST_THREADS_UNASKED, availableParallelism());

/** A pipe hides which file feeds it, and that may be the output. */
export async function checkIsModel(output: string, inputs: readonly string[]): Promise<void> {
  if (inputs.length > 0 && !inputs.includes(STANDARD_STREAM)) return;
  const file = output === STANDARD_STREAM ? undefined : await stat(output).catch(() => undefined);
  if (!file?.isFile() || file.size === 0) return;
  allowReplacing(output);
  await readModel(output).catch(() => {
    throw new UsageError(`the output would overwrite ${output}, which is no model; name another file`);
  });
}

/** Each option stands once: among the common ones, or those that stages share, or under its own stage. */
export function modelOptionGroups(): [heading: string, table: OptionTable][] {
  const groups: [string, OptionTable][] = [
    [
      "Common options",
      Object.fromEntries(Object.entries(MODEL_OPTIONS).filter(([, { isCommon }]) => isCommon)),
    ],
    ["All parsers", LEARNING_OPTIONS],
    ["Linear parsers", LINEAR_OPTIONS],
    ...STAGES.map(({ name, options = {} }): [string, OptionTable] => [`Stage ${name}`, options]),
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
