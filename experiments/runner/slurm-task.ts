/** The program that a task of a Slurm array runs. Its arguments are the experiment's folder and the job's file in it. */
import "../../models/neural/onnx/telemetry-at-start.js";
import { currentCode } from "../plan/code.js";
import type { Job } from "../plan/plan.js";
import { ExperimentFolder } from "./folder.js";
import runJob from "./job.js";

const [root, name] = process.argv.slice(2);
const task = await new ExperimentFolder(root).load<{ code?: string; job: Job }>(name);
if (task?.code === currentCode()) process.exitCode = (await runJob({ root, job: task.job })) ? 0 : 1;
else {
  console.error(
    task
      ? "Stemma changed while this task waited in the queue; run the experiment again"
      : `${name} is missing`,
  );
  process.exitCode = 1;
}
