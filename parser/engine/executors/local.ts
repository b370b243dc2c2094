/** Runs jobs on this machine. */
import { openWorkerPool } from "../../../data/scheduling/worker-pool.js";
import { type Execution, type RunJob, reasonOf } from "./executor.js";

export async function runLocally<Job>(jobs: readonly Job[], execution: Execution<Job>): Promise<void> {
  const { folder, worker, threads, onStart, onEnd } = execution;
  const workers = Math.min(threads, jobs.length);
  await onStart?.(jobs);
  // A worker that runs out of memory ends alone, and the pool starts another.
  const pool = threads > 1 ? await openWorkerPool<unknown, boolean>(worker, { threads: workers }) : undefined;
  const run: RunJob<Job> = pool?.run ?? (await import(worker.href)).default;
  const queue = jobs.values();
  let isStopped = false;
  async function work(): Promise<void> {
    for (const job of queue) {
      const ending = await run({ root: folder.root, job }).then(
        () => ({ reason: "the job ended, but its result is missing from the folder" }),
        (error: unknown) => ({ reason: reasonOf(error), error }),
      );
      // A job that was stopped with the run has not failed, and the next run repeats it.
      if (isStopped) return;
      await onEnd(job, { ...ending, mayRetry: false });
    }
  }
  try {
    await Promise.all(Array.from({ length: workers }, work));
  } finally {
    isStopped = true;
    await pool?.close();
  }
}
