import type { Command } from "commander";
import { writeReport } from "../../experiments/experiment.js";
import { printResults } from "../terminal/experiment-output.js";

export function define(command: Command): void {
  command
    .argument("<folder>", "the output folder of curve or experiment, finished or not")
    .action(async (folder: string) => printResults(await writeReport(folder)));
}
