/** Runs independent training jobs: in turn, or on worker threads. */
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import type { Job, JobEvent } from "./job.js";

type Report = (job: number, event: JobEvent) => void;

async function runOnWorkers<Input, Output>(
  jobs: readonly Job<Input, Output>[],
  threads: number,
  report: Report,
): Promise<Output[]> {
  const { Tinypool } = await import("tinypool");
  const filename = new URL("./job-worker.js", import.meta.url).href;
  const pool = new Tinypool({ filename, minThreads: threads, maxThreads: threads });
  try {
    return await Promise.all(
      jobs.map(async ({ task, input }, i) => {
        const { port1, port2: port } = new MessageChannel();
        port1.on("message", (event) => report(i, event));
        try {
          return await pool.run({ module: task.module, input, port }, { transferList: [port] });
        } finally {
          // The last events may still be queued. An idle worker sleeps, so it would never close its end.
          for (let left = receiveMessageOnPort(port1); left; left = receiveMessageOnPort(port1)) {
            report(i, left.message);
          }
          port1.close();
        }
      }),
    );
  } finally {
    await pool.destroy();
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
