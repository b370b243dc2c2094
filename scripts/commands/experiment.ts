import type { Command } from "commander";
import { runExperiment } from "../../experiments/experiment.js";
import { addReadingOptions } from "../flags/common.js";
import { addRunnerOptions, type RunnerFlags, runAndPrint } from "../terminal/experiment-output.js";

export function define(command: Command): void {
  command.argument("<spec>", "a YAML file; see docs/experiments.md");
  addReadingOptions(addRunnerOptions(command)).action((spec: string, flags: RunnerFlags) =>
    runAndPrint(flags, (options) => runExperiment(spec, options)),
  );
}
