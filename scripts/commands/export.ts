import type { Command } from "commander";
import { exportModel } from "../../parser/export/export-model.js";
import { loadModel } from "../../parser/model/storage.js";
import { print } from "../terminal.js";

async function run(path: string, { output }: { output: string }): Promise<void> {
  await print((await exportModel(await loadModel(path), output)).join("\n"));
}

export function define(command: Command): void {
  command
    .argument("<model>", "the model")
    .requiredOption("-o, --output <folder>", "where to write its files")
    .action(run);
}
