import type { Command } from "commander";
import { runExperiment } from "../../experiments/experiment.js";
import { addRunnerOptions, type RunnerFlags, runAndPrint } from "../terminal/experiment-output.js";

export function define(command: Command): void {
  addRunnerOptions(command.argument("<spec>", "a YAML file; see docs/experiments.md")).action(
    (spec: string, flags: RunnerFlags) => runAndPrint(flags, (options) => runExperiment(spec, options)),
  );
}
