/** Runs independent training jobs: in turn, or on worker threads. */
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { openWorkerPool } from "../../../data/scheduling/worker-pool.js";
import type { Job, JobEvent } from "./job.js";

type Report = (job: number, event: JobEvent) => void;

async function runOnWorkers<Input, Output>(
  jobs: readonly Job<Input, Output>[],
  threads: number,
  report: Report,
): Promise<Output[]> {
  const pool = await openWorkerPool<object, Output>(new URL("./job-worker.js", import.meta.url), { threads });

  async function run({ task, input }: Job<Input, Output>, i: number): Promise<Output> {
    const { port1, port2: port } = new MessageChannel();
    try {
      return await new Promise((resolve, reject) => {
        port1.on("message", (event) => {
          // The caller's listener may throw to stop the run. Here that would be an uncaught error.
          try {
            report(i, event);
          } catch (error) {
            reject(error);
          }
        });
        pool.run({ module: task.module, input, port }, [port]).then(resolve, reject);
      });
    } finally {
      // The last events may still be queued. An idle worker sleeps, so it would never close its port.
      const left: JobEvent[] = [];
      for (let next = receiveMessageOnPort(port1); next; next = receiveMessageOnPort(port1))
        left.push(next.message);
      port1.close();
      for (const event of left) report(i, event);
    }
  }

  try {
    return await Promise.all(jobs.map(run));
  } finally {
    await pool.close();
  }
}

export async function runJobs<Input, Output>(
  jobs: readonly Job<Input, Output>[],
  threads: number,
  report: Report,
): Promise<Output[]> {
  if (threads > 1 && jobs.length > 1) return runOnWorkers(jobs, Math.min(threads, jobs.length), report);
  const outputs: Output[] = [];
  for (const [i, { task, input }] of jobs.entries())
    outputs.push(await task.run(input, (event) => report(i, event)));
  return outputs;
}
