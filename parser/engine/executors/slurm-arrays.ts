/**
 * Submits jobs as Slurm arrays. A record of each array stays in the folder until its end is reported, so any run can
 * follow it.
 */
import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { readdir, rm } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import type { InputError } from "../../../data/errors/errors.js";
import { hashOf } from "../../../data/files/checksum.js";
import type { RecordFolder } from "../../../data/files/record-folder.js";
import { currentCode } from "./code.js";
import type { Ending, Execution, SlurmSettings } from "./executor.js";
import {
  type ArrayId,
  clustersOf,
  findArray,
  queuedStates,
  type States,
  shellQuoted,
  submitArray,
} from "./slurm-commands.js";
import { isClusterFull, isTooMany, isUnanswered, untilAnswered } from "./slurm-errors.js";

export interface Submission extends ArrayId {
  /** The name of the array in Slurm, and of its folder under `slurm/`. */
  name: string;
  settings: SlurmSettings;
  /** For each task, the names of its results, which in an experiment are cells. */
  cells: string[][];
}

/** Identifies a task of an array. */
export interface TaskId {
  submission: Submission;
  index: number;
}

export interface Task<Job> extends TaskId {
  jobs: Job[];
}

/** The states in which a task has ended, and what each tells the user. */
const ENDINGS = new Map([
  ["COMPLETED", "ended without a result"],
  ["FAILED", "failed"],
  ["TIMEOUT", "timed out; raise its time limit"],
  ["DEADLINE", "timed out, at its deadline"],
  ["CANCELLED", "was cancelled"],
  ["PREEMPTED", "was cancelled, for another job"],
  ["OUT_OF_MEMORY", "ran out of memory; raise its memory limit"],
  ["NODE_FAIL", "failed with its node"],
  ["BOOT_FAIL", "failed with its node"],
]);

export const recordOf = (name: string): string => `slurm/${name}/submission.json`;
export const keyOf = ({ submission, index }: TaskId): string => `${submission.id}_${index}`;
export const isActive = (state: string | undefined): boolean => state !== undefined && !ENDINGS.has(state);

/** Queries each cluster once, and returns a function that looks up a task's state. */
export async function lookAtQueue(
  submissions: readonly Submission[],
): Promise<(task: TaskId) => string | undefined> {
  const states = new Map<string | undefined, States>();
  for (const cluster of new Set(submissions.map(({ cluster }) => cluster))) {
    const names = submissions.filter((submission) => submission.cluster === cluster).map(({ name }) => name);
    states.set(cluster, await queuedStates([...new Set(names)], cluster));
  }
  return (task) => states.get(task.submission.cluster)?.get(keyOf(task));
}

/** If sbatch gave no answer, or was stopped while it waited for room, Slurm may still have taken the array. */
async function submitOrFind(
  name: string,
  tasks: number,
  script: string,
  { slurm, onWarning }: Pick<Execution<unknown>, "slurm" | "onWarning">,
): Promise<ArrayId> {
  try {
    return await submitArray(name, tasks, script, slurm);
  } catch (error) {
    const mayBeQueued = isUnanswered(error) || isClusterFull(error);
    const array = mayBeQueued && (await untilAnswered(() => findArray(name, slurm), onWarning));
    if (array) return array;
    throw error;
  }
}

/** Submits a task for each group of jobs, or returns Slurm's refusal if they are more than it accepts just now. */
export function submit<Job>(
  groups: readonly Job[][],
  execution: Execution<Job>,
): Promise<Task<Job>[] | InputError> {
  return untilAnswered(() => submitOnce(groups, execution), execution.onWarning);
}

async function submitOnce<Job>(
  groups: readonly Job[][],
  execution: Execution<Job>,
): Promise<Task<Job>[] | InputError> {
  const { folder, worker, slurm: settings, resultsOf, onArray } = execution;
  const name = `stemma-${randomBytes(6).toString("hex")}`;
  for (const [index, jobs] of groups.entries())
    await folder.save(`slurm/${name}/${index}.json`, { code: currentCode(), jobs });
  const program = [
    process.execPath,
    fileURLToPath(new URL("./slurm-task.js", import.meta.url)),
    worker.href,
    folder.root,
  ];
  const stem = `slurm/${name}/$SLURM_ARRAY_TASK_ID`;
  // The script opens its own log, since sbatch would read a % in the path as a pattern.
  const script = `#!/bin/sh\nexec ${program.map(shellQuoted).join(" ")} "${stem}.json" > ${shellQuoted(folder.root)}"/${stem}.log" 2>&1\n`;
  let array: ArrayId;
  try {
    array = await submitOrFind(name, groups.length, script, execution);
  } catch (error) {
    // If Slurm accepts the array after all, its tasks find no files and end at once, so no job runs twice.
    await rm(folder.path(`slurm/${name}`), { recursive: true, maxRetries: 3 });
    if (isTooMany(error)) return error;
    throw error;
  }
  const cells = groups.map((jobs) => jobs.flatMap(resultsOf));
  const submission = { ...array, name, settings, cells };
  await folder.save(recordOf(name), submission);
  onArray({ ...array, tasks: groups.length, isNew: true });
  return groups.map((jobs, index) => ({ submission, index, jobs }));
}

async function earlierSubmissions(folder: RecordFolder): Promise<Submission[]> {
  const names = await readdir(folder.path("slurm")).catch(() => []);
  const records = await Promise.all(names.map((name) => folder.load<Submission>(recordOf(name))));
  // Release 0.1.0 did not record the cluster.
  return records.flatMap((record) => (record ? { cluster: clustersOf(record.settings), ...record } : []));
}

/**
 * Finds the earlier tasks that cover these jobs. A task that has ended is not adopted if the limits have
 * changed, or if the run will not wait to report it, so its jobs are retried.
 */
export async function adopt<Job>(jobs: readonly Job[], execution: Execution<Job>): Promise<Task<Job>[]> {
  const { folder, slurm, detach, resultsOf, onArray, onWarning } = execution;
  const submissions = await earlierSubmissions(folder);
  if (submissions.length === 0) return [];
  const stateOf = await untilAnswered(() => lookAtQueue(submissions), onWarning);
  const holders = new Map<string, Task<Job>>();
  for (const submission of submissions) {
    const reportsEnded = !detach && hashOf(submission.settings) === hashOf(slurm);
    submission.cells.forEach((cells, index) => {
      const task = { submission, index, jobs: [] };
      const isRunning = isActive(stateOf(task));
      for (const cell of cells)
        if (isRunning || (reportsEnded && !holders.has(cell))) holders.set(cell, task);
    });
  }
  for (const job of jobs) {
    const [first, ...others] = resultsOf(job).map((name) => holders.get(name));
    if (others.every((other) => other === first)) first?.jobs.push(job);
  }
  const tasks = [...new Set(holders.values())].filter((task) => task.jobs.length > 0);
  for (const submission of submissions) {
    const adopted = tasks.filter((task) => task.submission === submission).length;
    const hasEnded = submission.cells.every((_, index) => !isActive(stateOf({ submission, index })));
    if (adopted > 0)
      onArray({ id: submission.id, cluster: submission.cluster, tasks: adopted, isNew: false });
    else if (hasEnded) await folder.remove(recordOf(submission.name));
  }
  return tasks;
}

export function explainEnd(task: TaskId, state: string | undefined, folder: RecordFolder): Ending {
  const log = `slurm/${task.submission.name}/${task.index}.log`;
  const hasLog = existsSync(folder.path(log));
  const unknown = hasLog
    ? "ended without a result, and Slurm no longer knows why"
    : "was cancelled before it began";
  const ending = ENDINGS.get(state ?? "") ?? unknown;
  const advice = hasLog ? `; see ${log} in ${folder.root}` : "; can the nodes reach this folder?";
  const reason = `Slurm task ${keyOf(task)} ${ending}${state === "FAILED" || state === "COMPLETED" ? advice : ""}`;
  // Whoever cancels a task wants it to stop.
  return { reason, mayRetry: state === undefined ? hasLog : state !== "CANCELLED" };
}
