// Stands in for Slurm's commands, under their names, with the words of Slurm 22.05. Its one cluster, `far`, is not the
// local one. A user may have MOST_JOBS in the queue, which run when squeue has once shown them waiting.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

const [command, ...args] = process.argv.slice(2);
const { MOCK_QUEUE, MOST_JOBS } = process.env;
const tasks = existsSync(MOCK_QUEUE) ? JSON.parse(readFileSync(MOCK_QUEUE, "utf8")) : [];
const flag = (name) => args.find((arg) => arg.startsWith(`--${name}=`))?.split("=")[1];

if (command === "scontrol") console.log("MaxArraySize            = 1001");
if (command === "sbatch") {
  const [script, size, id] = [
    readFileSync(0, "utf8"),
    Number(/-(\d+)/.exec(flag("array"))[1]) + 1,
    100 + tasks.length,
  ];
  if (tasks.filter(({ state }) => state !== "COMPLETED").length + size > Number(MOST_JOBS)) {
    console.error(`sbatch: error: AssocMaxSubmitJobLimit
sbatch: error: Batch job submission failed: Job violates accounting/QOS policy (job submit limit, user's size and/or time limits)`);
    process.exit(1);
  }
  for (let index = 0; index < size; index++) tasks.push({ id, index, script, state: "PENDING" });
  console.log(`${id};far`);
}
if (command === "squeue" && flag("clusters") === "far") {
  console.log("CLUSTER: far");
  for (const task of tasks) {
    console.log(`${task.id}_${task.index}|${task.state}`);
    if (task.state === "PENDING")
      spawnSync("sh", ["-c", task.script], { env: { SLURM_ARRAY_TASK_ID: task.index } });
    task.state = "COMPLETED";
  }
}
writeFileSync(MOCK_QUEUE, JSON.stringify(tasks));
