/** The options that say where a corpus is parsed. */
import { type Options, option } from "../../../data/options/option.js";
import { EXECUTOR_NAMES, type SlurmArray, type SlurmSettings } from "../executors/executor.js";

export const EXECUTOR_OPTIONS = {
  executor: option.choice(EXECUTOR_NAMES, "where to parse: on this machine's cores, or on a Slurm cluster", {
    default: "local",
  }),
};

/** Where parts are parsed. */
export interface ExecutorOptions extends Options<typeof EXECUTOR_OPTIONS> {
  /** What each task asks of Slurm. */
  slurm?: SlurmSettings;
  /** Called when an array of tasks is submitted to Slurm, or is found in its queue. */
  onArray?: (array: SlurmArray) => void;
}
