/** A worker thread that runs one job at a time. */
import type { MessagePort } from "node:worker_threads";
import type { Task } from "./job.js";

export default async function work(job: {
  module: string;
  input: unknown;
  port: MessagePort;
}): Promise<unknown> {
  const task: Task<unknown, unknown> = (await import(job.module)).default;
  return task.run(job.input, (event) => job.port.postMessage(event));
}
