/** Runs jobs on Slurm: submits as many as Slurm accepts, follows them, and submits more as they end. */

import { setTimeout } from "node:timers/promises";
import { InputError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import type { Execution } from "./executor.js";
import {
  adopt,
  explainEnd,
  isActive,
  keyOf,
  lookAtQueue,
  recordOf,
  type Submission,
  submit,
  type Task,
} from "./slurm-arrays.js";
import { accountedStates, hasQueuedJobs, largestArray, type States } from "./slurm-commands.js";
import { isClusterFull, untilAnswered } from "./slurm-errors.js";

/** The pause between looks at the queue grows from this to `LONGEST_PAUSE`, in milliseconds. */
const FIRST_PAUSE = 1000;
const LONGEST_PAUSE = 20_000;
/** A shared file system may show a result well after its task has ended. */
const RESULT_DELAY = 60_000;
/** How many refusals with an empty queue end the run. A job that has just ended may count for a moment longer. */
const MOST_IDLE_REFUSALS = 3;

class SlurmRun<Job> {
  readonly open: Set<Task<Job>>;
  /** The jobs of each task that is not submitted yet. */
  readonly waiting: Job[][];
  /** Slurm's last refusal of the waiting jobs. */
  refusal?: InputError;
  private readonly largestArray: number;
  private readonly execution: Execution<Job>;
  private readonly completedAt = new Map<Task<Job>, number>();

  constructor(
    adopted: readonly Task<Job>[],
    waiting: Job[][],
    largestArray: number,
    execution: Execution<Job>,
  ) {
    this.open = new Set(adopted);
    this.waiting = waiting;
    this.largestArray = largestArray;
    this.execution = execution;
  }

  /**
   * Submits as many jobs as fit. The room depends on limits and on jobs that a user may not see, so it is found by
   * trying.
   */
  async fill(guess: number, mostOpen = Infinity): Promise<void> {
    for (let [size, growth] = [guess, 2]; ; ) {
      size = Math.min(size, this.largestArray, this.waiting.length, mostOpen - this.open.size);
      if (size < 1) return;
      const tasks = await submit(this.waiting.slice(0, size), this.execution);
      if (tasks instanceof InputError) [this.refusal, size, growth] = [tasks, size >> 1, 1];
      else {
        this.waiting.splice(0, size);
        for (const task of tasks) this.open.add(task);
        size *= growth;
      }
    }
  }

  private async awaitsResult(task: Task<Job>): Promise<boolean> {
    const since = this.completedAt.get(task) ?? Date.now();
    this.completedAt.set(task, since);
    return !(await this.hasResults(task.jobs)) && Date.now() - since < RESULT_DELAY;
  }

  /** A task does its jobs in order, and may run for long. The last one is reported with the task's end. */
  private async reportFinishedJobs({ jobs }: Task<Job>): Promise<void> {
    while (jobs.length > 1 && (await this.hasResults(jobs.slice(0, 1))))
      await this.execution.onEnd(jobs.shift() as Job, {
        reason: "its result has gone from the folder",
        mayRetry: true,
      });
  }

  private async hasResults(jobs: readonly Job[]): Promise<boolean> {
    const { resultsOf, hasResult } = this.execution;
    return (await Promise.all(jobs.flatMap(resultsOf).map(hasResult))).every(Boolean);
  }

  private submissions(): Submission[] {
    return [...new Set([...this.open].map(({ submission }) => submission))];
  }

  private async settle(stateOf: (task: Task<Job>) => string | undefined): Promise<void> {
    const { folder, onEnd } = this.execution;
    const [accounts, before] = [new Map<Submission, States>(), this.submissions()];
    for (const task of this.open) {
      const [queued, { submission }] = [stateOf(task), task];
      if (queued === "RUNNING") await this.reportFinishedJobs(task);
      if (isActive(queued)) continue;
      if (!queued && !accounts.has(submission)) accounts.set(submission, await accountedStates(submission));
      const state = queued ?? accounts.get(submission)?.get(keyOf(task));
      if (state === "COMPLETED" && (await this.awaitsResult(task))) continue;
      this.open.delete(task);
      const ending = explainEnd(task, state, folder);
      for (const job of task.jobs) await onEnd(job, ending);
    }
    const after = this.submissions();
    for (const submission of before)
      if (!after.includes(submission)) await folder.remove(recordOf(submission.name));
  }

  /** Whether some job's end could make room for the waiting ones. In a full cluster, any user's job will. */
  async mayGetRoom(): Promise<boolean> {
    const { slurm, onWarning } = this.execution;
    return (
      this.open.size > 0 ||
      isClusterFull(this.refusal) ||
      untilAnswered(() => hasQueuedJobs(slurm), onWarning)
    );
  }

  async follow(): Promise<void> {
    const {
      open,
      waiting,
      execution: { slurm, onWarning },
    } = this;
    let idleRefusals = 0;
    for (let pause = FIRST_PAUSE; ; pause = Math.min(LONGEST_PAUSE, 1.1 * pause)) {
      const before = open.size;
      // Slurm has answered before, so any error here is probably transient.
      await this.settle(
        await untilAnswered(
          () => lookAtQueue(this.submissions()),
          onWarning,
          () => true,
        ),
      );
      // Slurm enforces `parallel` only within one array.
      if (open.size < before || before === 0 || isClusterFull(this.refusal))
        await this.fill(Math.max(1, before - open.size), slurm.parallel);
      if (open.size + waiting.length === 0) return;
      idleRefusals = (await this.mayGetRoom()) ? 0 : idleRefusals + 1;
      if (idleRefusals === MOST_IDLE_REFUSALS) throw this.refusal;
      await setTimeout(pause);
    }
  }
}

export async function runOnSlurm<Job>(jobs: readonly Job[], execution: Execution<Job>): Promise<void> {
  const { slurm, detach, onWarning } = execution;
  const largest = await untilAnswered(() => largestArray(slurm), onWarning);
  const tasks = await adopt(jobs, execution);
  const adopted = new Set(tasks.flatMap((task) => task.jobs));
  const others = jobs.filter((job) => !adopted.has(job));
  const groups = execution.inTasks?.(others) ?? others.map((job) => [job]);
  const count = tasks.length + groups.length;
  const run = new SlurmRun(tasks, groups, largest, execution);
  await execution.onStart?.(others);
  await run.fill(largest);
  if (run.waiting.length > 0) {
    const isFull = isClusterFull(run.refusal);
    if (detach && isFull && run.open.size === 0)
      throw new InputError(
        msg`the cluster's queue is full; try again later, or leave out ${flag("detach")} to wait for room`,
      );
    if (run.open.size === 0 && (detach || !(await run.mayGetRoom()))) throw run.refusal;
    const cause = isFull ? "the cluster's queue is full" : "Slurm limits the jobs in your queue";
    const remedy = detach ? "run the same command again to submit them" : "they are submitted as others end";
    onWarning(`${cause}, so ${run.waiting.length} of ${count} tasks must wait; ${remedy}`);
  }
  if (!detach) await run.follow();
}
