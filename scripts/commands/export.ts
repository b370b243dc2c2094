import type { Command } from "commander";
import { exportModel } from "../../parser/engine/export/export-model.js";
import { readModel } from "../../parser/engine/model/storage.js";
import { note, print } from "../terminal/messages.js";

async function run(path: string, { output }: { output: string }): Promise<void> {
  const model = await readModel(path);
  await print((await exportModel(model, output)).join("\n"));
  if (model.info.tokenizer) note("the tokenizer is left out, as only Stemma can run it");
}

export function define(command: Command): void {
  command
    .argument("<model>", "the model")
    .requiredOption("-o, --output <folder>", "where to write the exported files")
    .action(run);
}
