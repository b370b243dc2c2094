import { type Command, Option } from "commander";
import { UsageError } from "../../data/errors/errors.js";
import { STANDARD_STREAM } from "../../data/files/input.js";
import { readModel } from "../../parser/engine/model/storage.js";
import { print } from "../terminal/messages.js";
import { describeModel } from "../terminal/model-summary.js";

interface Flags {
  json?: boolean;
  features?: boolean;
}

async function run(path: string | undefined, flags: Flags): Promise<void> {
  const { info, features } = await readModel(path ?? STANDARD_STREAM);
  if (flags.features && features.length === 0)
    throw new UsageError(
      "a neural parser has no templates; leave out --features, or name a linear model such as en-fast",
    );
  if (flags.features) await print(features[0].trimEnd());
  else await print(flags.json ? JSON.stringify(info, null, 2) : describeModel(info));
}

export function define(command: Command): void {
  command
    .argument("[model]", "the model (default: standard input)")
    .option("--json", "print the whole manifest as JSON")
    .addOption(
      new Option(
        "--features",
        "print the model's feature templates, as a feature file that you can edit",
      ).conflicts("json"),
    )
    .action(run);
}
