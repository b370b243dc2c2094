/** One lock for this thread and all that it starts after loading this module. */
import { setTimeout } from "node:timers/promises";
import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";

const KEY = "stemma:process-lock";

const isHeld =
  (getEnvironmentData(KEY) as Int32Array | undefined) ?? new Int32Array(new SharedArrayBuffer(4));
setEnvironmentData(KEY, isHeld);

/** It polls, since a blocking wait would keep this thread from finishing its own earlier call. */
export async function exclusively<Result>(work: () => Promise<Result>): Promise<Result> {
  while (Atomics.compareExchange(isHeld, 0, 0, 1) !== 0) await setTimeout(1);
  try {
    return await work();
  } finally {
    Atomics.store(isHeld, 0, 0);
  }
}
