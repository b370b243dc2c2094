// Stands in for Slurm's commands, under their names, with the words of Slurm 22.05. Its one cluster, `far`, is not the
// local one. A user may have MOST_JOBS in the queue, which run when squeue has once shown them waiting.
// The file MOCK_QUEUE.faults lists the errors that the commands are to give, each once.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

const [command, ...args] = process.argv.slice(2);
const { MOCK_QUEUE, MOST_JOBS } = process.env;
const tasks = existsSync(MOCK_QUEUE) ? JSON.parse(readFileSync(MOCK_QUEUE, "utf8")) : [];
const flag = (name) => args.find((arg) => arg.startsWith(`--${name}=`))?.split("=")[1];

const faults = JSON.parse(readFileSync(`${MOCK_QUEUE}.faults`, "utf8"));
const fault = faults[0]?.command === command ? faults.shift() : undefined;
writeFileSync(`${MOCK_QUEUE}.faults`, JSON.stringify(faults));
if (fault) {
  console.error(`${command}: error: ${fault.message}`);
  process.exitCode = 1;
  if (!fault.isAccepted) process.exit();
}

if (command === "scontrol") console.log("MaxArraySize            = 1001");
if (command === "sbatch") {
  const [script, size, id] = [
    readFileSync(0, "utf8"),
    Number(/-(\d+)/.exec(flag("array"))[1]) + 1,
    100 + tasks.length,
  ];
  if (tasks.filter(({ state }) => state === "PENDING").length + size > Number(MOST_JOBS)) {
    console.error(`sbatch: error: AssocMaxSubmitJobLimit
sbatch: error: Batch job submission failed: Job violates accounting/QOS policy (job submit limit, user's size and/or time limits)`);
    process.exit(1);
  }
  const [name, state] = [flag("job-name"), fault?.isLate ? "UNSEEN" : "PENDING"];
  for (let index = 0; index < size; index++) tasks.push({ id, index, name, script, state });
  if (!fault) console.log(`${id};far`);
}
if (command === "squeue" && flag("clusters") === "far") {
  console.log("CLUSTER: far");
  for (const task of tasks) {
    const isShown = task.state !== "UNSEEN" && (flag("name")?.split(",").includes(task.name) ?? true);
    if (isShown) console.log(`${task.id}_${task.index}|${task.state}`);
    if (task.state === "UNSEEN") task.state = "PENDING";
    else if (task.state === "PENDING") {
      const { status } = spawnSync("sh", ["-c", task.script], { env: { SLURM_ARRAY_TASK_ID: task.index } });
      task.state = status === 0 ? "COMPLETED" : "FAILED";
    }
  }
}
writeFileSync(MOCK_QUEUE, JSON.stringify(tasks));
