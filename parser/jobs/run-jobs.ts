/** Runs independent training jobs: in turn, or on worker threads. */
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import type { JobEvent } from "../linear/training-job.js";
import { type Jobs, type Outcomes, TRAINERS } from "./job-worker.js";

type Report = (job: number, event: JobEvent) => void;

async function runOnWorkers<Kind extends keyof Jobs>(
  kind: Kind,
  jobs: readonly Jobs[Kind][],
  threads: number,
  report: Report,
): Promise<Outcomes[Kind][]> {
  const { Tinypool } = await import("tinypool");
  const filename = new URL("./job-worker.js", import.meta.url).href;
  const pool = new Tinypool({ filename, minThreads: threads, maxThreads: threads });
  try {
    return await Promise.all(
      jobs.map(async (job, i) => {
        const { port1, port2: port } = new MessageChannel();
        port1.on("message", (event) => report(i, event));
        try {
          return await pool.run({ kind, job, port }, { transferList: [port] });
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

export async function runJobs<Kind extends keyof Jobs>(
  kind: Kind,
  jobs: readonly Jobs[Kind][],
  threads: number,
  report: Report,
): Promise<Outcomes[Kind][]> {
  if (threads > 1 && jobs.length > 1) return runOnWorkers(kind, jobs, Math.min(threads, jobs.length), report);
  const outcomes: Outcomes[Kind][] = [];
  for (const [i, job] of jobs.entries())
    outcomes.push(await TRAINERS[kind](job, (event) => report(i, event)));
  return outcomes;
}
