/** Runs jobs on this machine. */
import { openWorkerPool } from "../../data/scheduling/worker-pool.js";
import type { Job } from "../plan/plan.js";
import { encodeAhead } from "./encode-ahead.js";
import type { Execution } from "./executor.js";
import runJob, { reasonOf } from "./job.js";

export async function runLocally(jobs: readonly Job[], execution: Execution): Promise<void> {
  await encodeAhead(jobs, execution);
  const { folder, threads, onEnd } = execution;
  const workers = Math.min(threads, jobs.length);
  for (const { cell } of jobs.flatMap(({ scorings }) => scorings)) await folder.forgetFailure(cell);
  // A worker that runs out of memory ends alone, and the pool starts another.
  const pool =
    threads > 1
      ? await openWorkerPool(new URL("./job.js", import.meta.url), { threads: workers })
      : undefined;
  const queue = jobs.values();
  let isStopped = false;
  async function work(): Promise<void> {
    for (const job of queue) {
      const task = { root: folder.root, job };
      const reason = await (pool?.run(task) ?? runJob(task)).then(
        () => "the job ended, but its result is missing from the folder",
        reasonOf,
      );
      // A job that was stopped with the run has not failed, and the next run repeats it.
      if (isStopped) return;
      await onEnd(job, reason);
    }
  }
  try {
    await Promise.all(Array.from({ length: workers }, work));
  } finally {
    isStopped = true;
    await pool?.close();
  }
}
