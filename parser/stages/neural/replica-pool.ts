/** Data parallelism: hands calls to the replicas of a network, one in this thread or one in each of several workers. */
import { openWorkerPool } from "../../../data/scheduling/worker-pool.js";
import { openBackend } from "../../../models/neural/backends/open-backend.js";
import type { Parameters as Weights } from "../../../models/neural/training/parameters.js";
import { Replica, type TrainingSetup } from "./replica.js";

export interface ReplicaPool {
  size: number;
  /** Calls a method once with each list of arguments. */
  map<Method extends keyof Replica>(
    method: Method,
    calls: Parameters<Replica[Method]>[],
  ): Promise<Awaited<ReturnType<Replica[Method]>>[]>;
  close(): Promise<void>;
}

export async function openReplicaPool(
  setup: TrainingSetup,
  parameters: Weights,
  threads: number,
): Promise<ReplicaPool> {
  const size = Math.min(threads, parameters.gradients.length);
  if (size === 1) {
    const replica = new Replica(setup, parameters, await openBackend(setup.backend));
    const map: ReplicaPool["map"] = async (method, calls) => {
      const results = [];
      for (const args of calls) results.push(await Reflect.apply(replica[method], replica, args));
      return results;
    };
    return { size, map, close: async () => {} };
  }
  const pool = await openWorkerPool<unknown, never>(new URL("./replica-worker.js", import.meta.url), {
    threads: size,
    setup: [setup, parameters],
  });
  return {
    size,
    map: (method, calls) => Promise.all(calls.map((args) => pool.run([method, args]))),
    close: pool.close,
  };
}
