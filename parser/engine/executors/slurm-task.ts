/** The program that a task of a Slurm array runs. Its arguments are the worker's module, the folder, and the task's file in it. */
import "../../../models/neural/onnx/telemetry-at-start.js";
import { RecordFolder } from "../../../data/files/record-folder.js";
import { currentCode } from "./code.js";
import { type RunJob, reasonOf } from "./executor.js";

const [worker, root, name] = process.argv.slice(2);
const task = await new RecordFolder(root).load<{ code?: string; jobs: unknown[] }>(name);
if (task?.code === currentCode()) {
  const run: RunJob<unknown> = (await import(worker)).default;
  for (const job of task.jobs) {
    const isWhole = await run({ root, job }).catch((error: unknown) => console.error(reasonOf(error)));
    if (!isWhole) process.exitCode = 1;
  }
} else {
  console.error(
    task ? "Stemma changed while this task waited in the queue; run the command again" : `${name} is missing`,
  );
  process.exitCode = 1;
}
