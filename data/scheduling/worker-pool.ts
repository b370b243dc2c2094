/** The one way to run tasks on worker threads. A pool stops JavaScript at once, but lets a call into native code return. */

import { setTimeout } from "node:timers/promises";
import { type TransferListItem, workerData } from "node:worker_threads";
import { receiveError } from "../errors/transfer.js";
import { closeGate, type Gate, hasCalls, isClosed, openGate } from "./native-gate.js";

export interface PoolOptions {
  threads: number;
  /** Data for the threads. Each gets a copy from `workerSetup`. */
  setup?: unknown;
  /** How many tasks a thread holds at once; 1 by default. */
  tasksPerThread?: number;
  /** Whether a thread starts a new task while its others wait. Otherwise an idle thread sleeps, and wakes sooner. */
  interleaves?: boolean;
}

export interface WorkerPool<Task, Result> {
  run(task: Task, transferList?: TransferListItem[]): Promise<Result>;
  /** Ends the threads, and rejects the tasks that are left. It may be called again. */
  close(): Promise<void>;
}

export interface PoolData {
  module: string;
  setup: unknown;
  gate: Gate;
}

const POLL_MILLISECONDS = 2;
/** How long a pool waits for native calls. A thread that ran out of memory inside the gate never leaves it. */
const MAX_WAIT_MILLISECONDS = 600_000;

/** The gate of each pool that this thread has opened and not yet closed. */
const liveGates = new Set<Gate>();

/** Closes the gate, and yields pauses in milliseconds until no call is inside it. */
function* draining(gate: Gate): Generator<number> {
  closeGate(gate);
  const deadline = Date.now() + MAX_WAIT_MILLISECONDS;
  while (hasCalls(gate) && Date.now() < deadline) yield POLL_MILLISECONDS;
}

/** After `process.exit` or an uncaught error, Node ends all threads as soon as this returns. */
function drainBeforeExit(): void {
  const neverSet = openGate();
  liveGates.forEach(closeGate);
  for (const gate of liveGates) for (const pause of draining(gate)) Atomics.wait(neverSet, 0, 0, pause);
}

/** The pool's `setup`. Call this in one of the pool's threads. */
export function workerSetup<Setup>(): Setup {
  // Tinypool puts its own data first.
  return (workerData as [unknown, PoolData])[1].setup as Setup;
}

/** The default export of `module` takes a task and gives its result. A thread that dies fails its tasks, and is replaced. */
export async function openWorkerPool<Task, Result>(
  module: URL,
  { threads, setup, tasksPerThread = 1, interleaves = false }: PoolOptions,
): Promise<WorkerPool<Task, Result>> {
  // Loaded on demand, since most runs have one thread.
  const { Tinypool } = await import("tinypool");
  const gate = openGate();
  const pool = new Tinypool({
    filename: new URL("./pool-worker.js", import.meta.url).href,
    workerData: { module: module.href, setup, gate } satisfies PoolData,
    minThreads: threads,
    maxThreads: threads,
    concurrentTasksPerWorker: tasksPerThread,
    useAtomics: !interleaves,
    // Threads inherit Node's flags, and would refuse this one, which a program given with --eval has.
    execArgv: process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined,
  });
  if (liveGates.size === 0) process.on("exit", drainBeforeExit);
  liveGates.add(gate);

  let closing: Promise<void> | undefined;
  async function close(): Promise<void> {
    for (const pause of draining(gate)) await setTimeout(pause);
    liveGates.delete(gate);
    if (liveGates.size === 0) process.off("exit", drainBeforeExit);
    await pool.destroy();
  }
  return {
    // Tinypool would start new threads for a task that comes late.
    run: (task, transferList) =>
      isClosed(gate)
        ? Promise.reject(new Error("the worker pool is closed"))
        : pool.run(task, { transferList }).catch((error) => Promise.reject(receiveError(error))),
    close: () => (closing ??= close()),
  };
}

/** Runs one task on a thread of its own, which then ends and frees its memory. The signal ends it early. */
export async function runOnThread<Task, Result>(
  module: URL,
  task: Task,
  signal: AbortSignal,
): Promise<Result> {
  const pool = await openWorkerPool<Task, Result>(module, { threads: 1 });
  signal.addEventListener("abort", pool.close);
  try {
    signal.throwIfAborted();
    return await pool.run(task);
  } finally {
    signal.removeEventListener("abort", pool.close);
    await pool.close();
  }
}
