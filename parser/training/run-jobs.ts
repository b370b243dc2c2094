/** Runs independent training jobs: in turn, or on worker threads. */
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { type Job, type JobEvent, type Outcome, runJob } from "./trainer.js";

type Report = (job: number, event: JobEvent) => void;

async function runOnWorkers(jobs: readonly Job[], threads: number, report: Report): Promise<Outcome[]> {
  const { Tinypool } = await import("tinypool");
  const filename = new URL("./training-worker.js", import.meta.url).href;
  const pool = new Tinypool({ filename, minThreads: threads, maxThreads: threads });
  try {
    return await Promise.all(
      jobs.map(async (job, i) => {
        const { port1, port2: port } = new MessageChannel();
        port1.on("message", (event) => report(i, event));
        try {
          return await pool.run({ job, port }, { transferList: [port] });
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

export async function runJobs(jobs: readonly Job[], threads: number, report: Report): Promise<Outcome[]> {
  if (threads > 1 && jobs.length > 1) return runOnWorkers(jobs, Math.min(threads, jobs.length), report);
  const outcomes: Outcome[] = [];
  for (const [i, job] of jobs.entries()) outcomes.push(await runJob(job, (event) => report(i, event)));
  return outcomes;
}
