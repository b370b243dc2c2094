/** What runs an experiment's jobs. */
import type { Job } from "../plan/plan.js";
import type { SlurmSettings } from "../spec/schema.js";
import type { ExperimentFolder } from "./folder.js";

export const EXECUTOR_NAMES = ["local", "slurm"] as const;

export interface Execution {
  folder: ExperimentFolder;
  threads: number;
  slurm: SlurmSettings;
  detach: boolean;
  /** Called when a job ends. `reason` explains any of its cells that has neither a result nor a failure. */
  onEnd(job: Job, reason: string): Promise<void>;
  /** Called with the number of sentences that were encoded ahead of the jobs so far. */
  onEncoded(sentences: number): void;
  onArray(id: string, jobs: number, isNew: boolean, cluster?: string): void;
  onWarning(message: string): void;
}

/** Runs the jobs, which are sorted with the longest first. */
export type Executor = (jobs: readonly Job[], execution: Execution) => Promise<void>;
