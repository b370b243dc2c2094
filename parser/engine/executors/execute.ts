import type { Execution, ExecutorName } from "./executor.js";

/** Runs the jobs, and starts them in the order given. */
export async function execute<Job>(
  executor: ExecutorName,
  jobs: readonly Job[],
  execution: Execution<Job>,
): Promise<void> {
  if (executor === "slurm") await (await import("./slurm.js")).runOnSlurm(jobs, execution);
  else await (await import("./local.js")).runLocally(jobs, execution);
}
