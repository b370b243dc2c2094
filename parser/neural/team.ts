/** Hands tasks to the replicas of a network: one in this thread, or one in each of several workers. */
import { openBackend } from "../../models/neural/backends/open-backend.js";
import { Replica, type ReplicaSetup, type Tasks } from "./replica.js";

type Task<Name extends keyof Tasks> = Parameters<Tasks[Name]>[0];
type Result<Name extends keyof Tasks> = Awaited<ReturnType<Tasks[Name]>>;

export interface Team {
  size: number;
  run<Name extends keyof Tasks>(name: Name, tasks: Task<Name>[]): Promise<Result<Name>[]>;
  disband(): Promise<void>;
}

async function soloTeam(setup: ReplicaSetup): Promise<Team> {
  const replica = new Replica(setup, await openBackend(setup.lesson.backend));
  async function run<Name extends keyof Tasks>(name: Name, tasks: Task<Name>[]): Promise<Result<Name>[]> {
    const perform = replica[name] as (task: Task<Name>) => Promise<Result<Name>>;
    const results: Result<Name>[] = [];
    for (const task of tasks) results.push(await perform(task));
    return results;
  }
  return { size: 1, run, disband: async () => {} };
}

export async function assembleTeam(setup: ReplicaSetup, threads: number): Promise<Team> {
  const size = Math.min(threads, setup.parameters.shards);
  if (size === 1) return soloTeam(setup);
  const { Tinypool } = await import("tinypool");
  const filename = new URL("./replica-worker.js", import.meta.url).href;
  const pool = new Tinypool({ filename, workerData: setup, minThreads: size, maxThreads: size });
  return {
    size,
    run: (name, tasks) => Promise.all(tasks.map((task) => pool.run(task, { name }))),
    disband: () => pool.destroy(),
  };
}
