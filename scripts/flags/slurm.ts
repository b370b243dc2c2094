/** The flags with which a command's work goes to a Slurm cluster. */
import type { Command } from "commander";
import { UsageError } from "../../data/errors/errors.js";
import type { ExecutorOptions } from "../../parser/engine/corpus-parsing/options.js";
import type { ExecutorName, SlurmArray, SlurmSettings } from "../../parser/engine/executors/executor.js";
import { count, note } from "../terminal/messages.js";
import { integer, repeatable } from "./common.js";

export const SLURM_HEADING = "Run on a Slurm cluster";

export interface SlurmFlags extends Pick<SlurmSettings, "partition" | "time" | "memory"> {
  executor?: ExecutorName;
  parallelTasks?: number;
  sbatch?: string[];
}

/** `task` says what one task of the command does. */
export function addSlurmOptions(command: Command, task = "task"): Command {
  return command
    .optionsGroup(`${SLURM_HEADING}:`)
    .option("--partition <name>", "the Slurm partition")
    .option("--time <limit>", `the Slurm time limit for each ${task}, such as 2:00:00`)
    .option("--memory <amount>", `the Slurm memory limit for each ${task}, such as 2G`)
    .option("--parallel-tasks <n>", "the maximum number of tasks that run at once", integer(1))
    .option(
      "--sbatch <option>",
      "a further option for sbatch, as in --sbatch=--account=lab; may be repeated",
      repeatable,
    );
}

/** Returns the settings, or undefined if none is given. */
export function slurmSettings({
  partition,
  time,
  memory,
  parallelTasks,
  sbatch,
}: SlurmFlags): SlurmSettings | undefined {
  const settings = { partition, time, memory, parallel: parallelTasks, options: sbatch };
  return Object.values(settings).some((value) => value !== undefined) ? settings : undefined;
}

/** Returns what a call that parses on an executor needs. */
export function executorOptions(flags: SlurmFlags): ExecutorOptions {
  const { executor } = flags;
  const slurm = slurmSettings(flags);
  if (slurm && executor !== "slurm") throw new UsageError("the options for Slurm need --executor slurm");
  return { executor, slurm, onArray: noteArray };
}

export function noteArray({ id, tasks, isNew, cluster }: SlurmArray): void {
  const stop = `scancel ${cluster ? `-M ${cluster} ` : ""}${id} stops it`;
  note(`${isNew ? "submitted" : "following"} Slurm array ${id}, ${count(tasks, "task")}; ${stop}`);
}
