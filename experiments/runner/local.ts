/** Runs jobs on this machine. */
import { Tinypool } from "tinypool";
import type { Job } from "../plan/plan.js";
import { encodeAhead } from "./encode-ahead.js";
import type { Execution } from "./executor.js";
import runJob, { reasonOf } from "./job.js";

export async function runLocally(jobs: readonly Job[], execution: Execution): Promise<void> {
  await encodeAhead(jobs, execution);
  const { folder, threads, onEnd } = execution;
  const workers = Math.min(threads, jobs.length);
  const filename = new URL("./job.js", import.meta.url).href;
  // A worker that runs out of memory ends alone, and the pool starts another.
  const pool = threads > 1 ? new Tinypool({ filename, minThreads: workers, maxThreads: workers }) : undefined;
  for (const { cell } of jobs.flatMap(({ scorings }) => scorings)) await folder.forgetFailure(cell);
  const queue = jobs.values();
  async function work(): Promise<void> {
    for (const job of queue) {
      const task = { root: folder.root, job };
      await onEnd(
        job,
        await (pool?.run(task) ?? runJob(task)).then(() => "its result has vanished", reasonOf),
      );
    }
  }
  try {
    await Promise.all(Array.from({ length: workers }, work));
  } finally {
    await pool?.destroy();
  }
}
