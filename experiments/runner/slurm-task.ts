/** The program that a task of a Slurm array runs. Its arguments are the experiment's folder and the job's file in it. */
import { VERSION } from "../../data/files/package.js";
import type { Job } from "../plan/plan.js";
import { ExperimentFolder } from "./folder.js";
import runJob from "./job.js";

const [root, name] = process.argv.slice(2);
const task = await new ExperimentFolder(root).load<{ version: string; job: Job }>(name);
if (task?.version === VERSION) process.exitCode = (await runJob({ root, job: task.job })) ? 0 : 1;
else {
  console.error(
    task ? `Stemma changed from ${task.version} to ${VERSION} while this waited` : `${name} is missing`,
  );
  process.exitCode = 1;
}
