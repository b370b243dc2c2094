/** What runs jobs, on this machine or on a cluster. A job reads its input from a folder, and leaves its results there. */
import { isUserError, UsageError } from "../../../data/errors/errors.js";
import { flag, forCommandLine, msg } from "../../../data/errors/message.js";
import type { RecordFolder } from "../../../data/files/record-folder.js";

export const EXECUTOR_NAMES = ["local", "slurm"] as const;
export type ExecutorName = (typeof EXECUTOR_NAMES)[number];

/** What each task asks of Slurm. */
export interface SlurmSettings {
  partition?: string;
  /** The time limit: minutes, or as sbatch's `--time`. */
  time?: number | string;
  /** Megabytes, or as sbatch's `--mem`. */
  memory?: number | string;
  /** The most tasks of an array that run at once. */
  parallel?: number;
  /** Further options for sbatch, such as `--account=lab`. */
  options?: string[];
}

/** Says that an array of tasks was submitted to Slurm, or was found in its queue. */
export interface SlurmArray {
  id: string;
  tasks: number;
  isNew: boolean;
  cluster?: string;
}

/** The default export of a worker's module. It resolves to whether the job has all its results. */
export type RunJob<Job> = (task: { root: string; job: Job }) => Promise<boolean>;

/** How a job ended. `reason` explains any of its results that is missing. */
export interface Ending {
  reason: string;
  /** Whether the job was stopped by an accident, such as a node's failure, so that another try may succeed. */
  mayRetry: boolean;
  /** What the job threw, if it ran on this machine. */
  error?: unknown;
}

export interface Execution<Job> {
  folder: RecordFolder;
  /** The module that does the jobs. Every executor runs the same one, which is why their results agree. */
  worker: URL;
  threads: number;
  slurm: SlurmSettings;
  detach: boolean;
  /** The names of a job's results, by which a later run finds the job in Slurm's queue. */
  resultsOf(job: Job): string[];
  hasResult(name: string): Promise<boolean>;
  /** Groups jobs into the tasks of a cluster. By default, each is a task. */
  inTasks?(jobs: readonly Job[]): Job[][];
  /** Called with the jobs that this run will start, which leaves out those that are in Slurm's queue already. */
  onStart?(jobs: readonly Job[]): Promise<void>;
  onEnd(job: Job, ending: Ending): Promise<void>;
  onArray(array: SlurmArray): void;
  onWarning(message: string): void;
}

export function checkDetach(executor: ExecutorName | undefined, detach: boolean | undefined): void {
  if (detach && executor !== "slurm")
    throw new UsageError(msg`${flag("detach")} needs ${flag("executor", "slurm")}`);
}

/** The text to store for a failure. A bug keeps its stack trace. */
export function reasonOf(error: unknown): string {
  if (isUserError(error)) return forCommandLine(error.content);
  return (error instanceof Error && error.stack) || String(error);
}
