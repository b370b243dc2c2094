/** The entry point of every pool's threads. It notes the pool's gate, and then loads the module that does the work. */

import { getEnvironmentData, setEnvironmentData, workerData } from "node:worker_threads";
import { sendError } from "../errors/transfer.js";
import { GATES, type Gate } from "./native-gate.js";
import type { PoolData } from "./worker-pool.js";

const [, { module, gate }] = workerData as [unknown, PoolData];
setEnvironmentData(GATES, [...((getEnvironmentData(GATES) as Gate[] | undefined) ?? []), gate]);

const loaded = import(module);
// A failure to load rejects each task. Thrown here, it would be an uncaught error in the program that has the pool.
await loaded.catch(() => {});

export default async function runTask(task: unknown): Promise<unknown> {
  try {
    return await (await loaded).default(task);
  } catch (error) {
    throw sendError(error);
  }
}
