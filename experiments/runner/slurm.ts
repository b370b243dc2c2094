/** Runs jobs as Slurm arrays. A record of each stays in the folder until its end is reported, so any run can take it up. */
import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { VERSION } from "../../data/files/package.js";
import { hashOf } from "../plan/hash.js";
import type { Job } from "../plan/plan.js";
import type { SlurmSettings } from "../spec/schema.js";
import type { Execution } from "./executor.js";
import type { ExperimentFolder } from "./folder.js";
import {
  accountedStates,
  largestArray,
  queuedStates,
  type States,
  shellQuoted,
  submitArray,
} from "./slurm-commands.js";

interface Submission {
  id: string;
  /** Of the array in Slurm, and of its folder under `slurm/`. */
  name: string;
  settings: SlurmSettings;
  /** For each task, its cells. */
  cells: string[][];
}

interface Task {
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

const [FIRST_PAUSE, LONGEST_PAUSE] = [1000, 20_000];
/** A shared file system may show a result well after its task has ended. */
const RESULT_DELAY = 60_000;
/** A controller may be restarting. */
const MOST_SILENT_POLLS = 10;

const recordOf = (name: string): string => `slurm/${name}/submission.json`;
const keyOf = ({ submission, index }: Omit<Task, "job">): string => `${submission.id}_${index}`;
const isActive = (state: string | undefined): boolean => state !== undefined && !ENDINGS.has(state);

async function submit(
  jobs: readonly Job[],
  { folder, slurm: settings, onArray }: Execution,
): Promise<Task[]> {
  const name = `stemma-${randomBytes(6).toString("hex")}`;
  for (const [index, job] of jobs.entries())
    await folder.save(`slurm/${name}/${index}.json`, { version: VERSION, job });
  const program = [process.execPath, fileURLToPath(new URL("./slurm-task.js", import.meta.url)), folder.root];
  const stem = `slurm/${name}/$SLURM_ARRAY_TASK_ID`;
  // The script opens its own log, since sbatch would read a % in the path as a pattern.
  const script = `#!/bin/sh\nexec ${program.map(shellQuoted).join(" ")} "${stem}.json" > ${shellQuoted(folder.root)}"/${stem}.log" 2>&1\n`;
  const id = await submitArray(name, jobs.length, script, settings);
  const submission = {
    id,
    name,
    settings,
    cells: jobs.map(({ scorings }) => scorings.map(({ cell }) => cell)),
  };
  await folder.save(recordOf(name), submission);
  onArray(id, jobs.length, true);
  return jobs.map((job, index) => ({ submission, index, job }));
}

async function earlierSubmissions(folder: ExperimentFolder): Promise<Submission[]> {
  const names = await readdir(folder.path("slurm")).catch(() => []);
  const records = await Promise.all(names.map((name) => folder.load<Submission>(recordOf(name))));
  return records.filter((record) => record !== undefined);
}

/** The earlier tasks that serve these jobs. One that has ended is tried again at once if the spec's limits have changed. */
async function adopt(jobs: readonly Job[], { folder, slurm, onArray }: Execution): Promise<Task[]> {
  const submissions = await earlierSubmissions(folder);
  if (submissions.length === 0) return [];
  const states = await queuedStates(submissions.map(({ name }) => name));
  const holders = new Map<string, Omit<Task, "job">>();
  for (const submission of submissions) {
    const isAlike = hashOf(submission.settings) === hashOf(slurm);
    submission.cells.forEach((cells, index) => {
      const isRunning = isActive(states.get(keyOf({ submission, index })));
      for (const cell of cells)
        if (isRunning || (isAlike && !holders.has(cell))) holders.set(cell, { submission, index });
    });
  }
  const tasks = jobs.flatMap((job) => {
    const [first, ...others] = job.scorings.map(({ cell }) => holders.get(cell));
    return first && others.every((other) => other && keyOf(other) === keyOf(first))
      ? [{ ...first, job }]
      : [];
  });
  for (const submission of submissions) {
    const adopted = tasks.filter((task) => task.submission === submission).length;
    const hasEnded = submission.cells.every(
      (_, index) => !isActive(states.get(keyOf({ submission, index }))),
    );
    if (adopted > 0) onArray(submission.id, adopted, false);
    else if (hasEnded) await folder.remove(recordOf(submission.name));
  }
  return tasks;
}

function explainEnd(task: Task, state: string | undefined, folder: ExperimentFolder): string {
  const log = `slurm/${task.submission.name}/${task.index}.log`;
  const hasLog = existsSync(folder.path(log));
  const unknown = hasLog
    ? "ended without a result, and Slurm no longer knows why"
    : "was cancelled before it began";
  const ending = ENDINGS.get(state ?? "") ?? unknown;
  const advice = hasLog ? `; see ${log}` : "; can the nodes reach this folder?";
  return `Slurm task ${keyOf(task)} ${ending}${state === "FAILED" || state === "COMPLETED" ? advice : ""}`;
}

async function follow(tasks: readonly Task[], { folder, onEnd, onWarning }: Execution): Promise<void> {
  const open = new Set(tasks);
  const completedAt = new Map<Task, number>();
  const names = [...new Set(tasks.map(({ submission }) => submission.name))];

  async function awaitsResult(task: Task): Promise<boolean> {
    if (!completedAt.has(task)) completedAt.set(task, Date.now());
    const results = await Promise.all(task.job.scorings.map(({ cell }) => folder.loadResult(cell)));
    return results.includes(undefined) && Date.now() - (completedAt.get(task) ?? 0) < RESULT_DELAY;
  }

  async function settle(states: States): Promise<void> {
    const accounts = new Map<string, States>();
    for (const task of open) {
      const [key, { id }] = [keyOf(task), task.submission];
      if (isActive(states.get(key))) continue;
      if (!states.has(key) && !accounts.has(id)) accounts.set(id, await accountedStates(id));
      const state = states.get(key) ?? accounts.get(id)?.get(key);
      if (state === "COMPLETED" && (await awaitsResult(task))) continue;
      open.delete(task);
      await onEnd(task.job, explainEnd(task, state, folder));
    }
  }

  for (let pause = FIRST_PAUSE, silences = 0; open.size > 0; pause = Math.min(LONGEST_PAUSE, 1.1 * pause)) {
    const states = await queuedStates(names).catch((error: Error) => {
      if (++silences === MOST_SILENT_POLLS) throw error;
      onWarning(`${error.message}; trying again`);
    });
    if (states) {
      silences = 0;
      await settle(states);
    }
    if (open.size > 0) await setTimeout(pause);
  }
  for (const name of names) await folder.remove(recordOf(name));
}

export async function runOnSlurm(jobs: readonly Job[], execution: Execution): Promise<void> {
  const limit = await largestArray();
  const tasks = await adopt(jobs, execution);
  const adopted = new Set(tasks.map(({ job }) => job));
  const fresh = jobs.filter((job) => !adopted.has(job));
  for (const { cell } of fresh.flatMap(({ scorings }) => scorings))
    await execution.folder.forgetFailure(cell);
  for (let first = 0; first < fresh.length; first += limit)
    tasks.push(...(await submit(fresh.slice(first, first + limit), execution)));
  if (!execution.detach) await follow(tasks, execution);
}
