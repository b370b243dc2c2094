/**
 * Submits jobs as Slurm arrays. A record of each array stays in the folder until its end is reported, so any run can
 * follow it.
 */
import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { readdir, rm } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import type { InputError } from "../../data/errors/errors.js";
import { currentCode } from "../plan/code.js";
import { hashOf } from "../plan/hash.js";
import type { Job } from "../plan/plan.js";
import type { SlurmSettings } from "../spec/schema.js";
import type { Execution } from "./executor.js";
import type { ExperimentFolder } from "./folder.js";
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
  /** For each task, its cells. */
  cells: string[][];
}

export interface Task {
  submission: Submission;
  index: number;
  job: Job;
}

/** The states in which a task has ended, and what each tells the user. */
const ENDINGS = new Map([
  ["COMPLETED", "ended without a result"],
  ["FAILED", "failed"],
  ["TIMEOUT", "timed out; raise slurm.time"],
  ["DEADLINE", "timed out, at its deadline"],
  ["CANCELLED", "was cancelled"],
  ["PREEMPTED", "was cancelled, for another job"],
  ["OUT_OF_MEMORY", "ran out of memory; raise slurm.memory"],
  ["NODE_FAIL", "failed with its node"],
  ["BOOT_FAIL", "failed with its node"],
]);

export const recordOf = (name: string): string => `slurm/${name}/submission.json`;
export const keyOf = ({ submission, index }: Omit<Task, "job">): string => `${submission.id}_${index}`;
export const isActive = (state: string | undefined): boolean => state !== undefined && !ENDINGS.has(state);

/** Queries each cluster once, and returns a function that looks up a task's state. */
export async function lookAtQueue(
  submissions: readonly Submission[],
): Promise<(task: Omit<Task, "job">) => string | undefined> {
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
  { slurm, onWarning }: Execution,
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

/** Submits the jobs, or returns Slurm's refusal if they are more than it accepts just now. */
export function submit(jobs: readonly Job[], execution: Execution): Promise<Task[] | InputError> {
  return untilAnswered(() => submitOnce(jobs, execution), execution.onWarning);
}

async function submitOnce(jobs: readonly Job[], execution: Execution): Promise<Task[] | InputError> {
  const { folder, slurm: settings, onArray } = execution;
  const name = `stemma-${randomBytes(6).toString("hex")}`;
  for (const [index, job] of jobs.entries())
    await folder.save(`slurm/${name}/${index}.json`, { code: currentCode(), job });
  const program = [process.execPath, fileURLToPath(new URL("./slurm-task.js", import.meta.url)), folder.root];
  const stem = `slurm/${name}/$SLURM_ARRAY_TASK_ID`;
  // The script opens its own log, since sbatch would read a % in the path as a pattern.
  const script = `#!/bin/sh\nexec ${program.map(shellQuoted).join(" ")} "${stem}.json" > ${shellQuoted(folder.root)}"/${stem}.log" 2>&1\n`;
  let array: ArrayId;
  try {
    array = await submitOrFind(name, jobs.length, script, execution);
  } catch (error) {
    // If Slurm accepts the array after all, its tasks find no files and end at once, so no job runs twice.
    await rm(folder.path(`slurm/${name}`), { recursive: true, maxRetries: 3 });
    if (isTooMany(error)) return error;
    throw error;
  }
  const cells = jobs.map(({ scorings }) => scorings.map(({ cell }) => cell));
  const submission = { ...array, name, settings, cells };
  await folder.save(recordOf(name), submission);
  onArray(array.id, jobs.length, true, array.cluster);
  return jobs.map((job, index) => ({ submission, index, job }));
}

async function earlierSubmissions(folder: ExperimentFolder): Promise<Submission[]> {
  const names = await readdir(folder.path("slurm")).catch(() => []);
  const records = await Promise.all(names.map((name) => folder.load<Submission>(recordOf(name))));
  // Release 0.1.0 did not record the cluster.
  return records.flatMap((record) => (record ? { cluster: clustersOf(record.settings), ...record } : []));
}

/**
 * Finds the earlier tasks that cover these jobs. A task that has ended is not adopted if the spec's limits have
 * changed, so its job is retried.
 */
export async function adopt(jobs: readonly Job[], execution: Execution): Promise<Task[]> {
  const { folder, slurm, onArray, onWarning } = execution;
  const submissions = await earlierSubmissions(folder);
  if (submissions.length === 0) return [];
  const stateOf = await untilAnswered(() => lookAtQueue(submissions), onWarning);
  const holders = new Map<string, Omit<Task, "job">>();
  for (const submission of submissions) {
    const isAlike = hashOf(submission.settings) === hashOf(slurm);
    submission.cells.forEach((cells, index) => {
      const isRunning = isActive(stateOf({ submission, index }));
      for (const cell of cells)
        if (isRunning || (isAlike && !holders.has(cell))) holders.set(cell, { submission, index });
    });
  }
  const tasks = jobs.flatMap((job) => {
    const [first, ...others] = job.scorings.map(({ cell }) => holders.get(cell));
    return first &&
      others.every((other) => other && other.submission === first.submission && other.index === first.index)
      ? [{ ...first, job }]
      : [];
  });
  for (const submission of submissions) {
    const adopted = tasks.filter((task) => task.submission === submission).length;
    const hasEnded = submission.cells.every((_, index) => !isActive(stateOf({ submission, index })));
    if (adopted > 0) onArray(submission.id, adopted, false, submission.cluster);
    else if (hasEnded) await folder.remove(recordOf(submission.name));
  }
  return tasks;
}

export function explainEnd(task: Task, state: string | undefined, folder: ExperimentFolder): string {
  const log = `slurm/${task.submission.name}/${task.index}.log`;
  const hasLog = existsSync(folder.path(log));
  const unknown = hasLog
    ? "ended without a result, and Slurm no longer knows why"
    : "was cancelled before it began";
  const ending = ENDINGS.get(state ?? "") ?? unknown;
  const advice = hasLog ? `; see ${log}` : "; can the nodes reach this folder?";
  return `Slurm task ${keyOf(task)} ${ending}${state === "FAILED" || state === "COMPLETED" ? advice : ""}`;
}
