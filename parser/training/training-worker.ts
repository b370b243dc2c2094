/** A worker thread that trains one parser at a time. */
import type { MessagePort } from "node:worker_threads";
import { type Job, type Outcome, runJob } from "./trainer.js";

export default async function work({ job, port }: { job: Job; port: MessagePort }): Promise<Outcome> {
  try {
    return await runJob(job, (event) => port.postMessage(event));
  } finally {
    port.close();
  }
}
