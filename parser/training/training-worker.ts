/** A worker thread that trains one parser at a time. */
import type { MessagePort } from "node:worker_threads";
import { type Job, type Outcome, runJob } from "./trainer.js";

export default function work({ job, port }: { job: Job; port: MessagePort }): Promise<Outcome> {
  return runJob(job, (event) => port.postMessage(event));
}
