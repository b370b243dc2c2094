import type { Command } from "commander";
import { allowReplacing } from "../../data/files/input-guard.js";
import { STANDARD_STREAM } from "../../data/files/paths.js";
import { readTreebank } from "../../data/files/treebank.js";
import type { Options } from "../../data/options/option.js";
import { bootstrap } from "../../parser/engine/bootstrap/bootstrap.js";
import { SOURCE_OPTIONS } from "../../parser/engine/bootstrap/options.js";
import { RUN_OPTIONS } from "../../parser/engine/plan/options.js";
import { acceptedOption, readTrees } from "../flags/accepted.js";
import {
  addReadingOptions,
  encoderOption,
  type ReadingFlags,
  repeatable,
  withReadingOptions,
} from "../flags/common.js";
import { addOptions } from "../flags/declared.js";
import { RUN_HEADING, spareThreads } from "../flags/training.js";
import { describeBootstrap } from "../terminal/bootstrap-summary.js";
import { showDownloads } from "../terminal/downloads.js";
import { note, print } from "../terminal/messages.js";
import { withProgress } from "../terminal/progress.js";
import { trainingReporter } from "../terminal/training-events.js";

interface Flags extends ReadingFlags, Options<typeof SOURCE_OPTIONS>, Options<typeof RUN_OPTIONS> {
  output: string;
  dictionary?: string[];
  trees?: string[];
  accepted?: boolean;
  dev?: string;
  from?: string;
  encoder?: string;
}

async function run(flags: Flags): Promise<void> {
  if (flags.from !== undefined) allowReplacing(flags.from);
  const result = await withReadingOptions(flags, (reading) =>
    withProgress("this step", (update) =>
      bootstrap({
        ...{ ...flags, ...reading },
        trees: flags.trees && readTrees(flags.trees, reading, flags.accepted),
        dev: flags.dev === undefined ? undefined : readTreebank(flags.dev, reading),
        spareThreads: spareThreads(),
        onDownload: showDownloads(),
        onStep: note,
        onProgress: trainingReporter(update),
      }),
    ),
  );
  note(`wrote ${flags.output}`);
  await (flags.output === STANDARD_STREAM ? note : print)(describeBootstrap(result));
}

export function define(command: Command): void {
  command.requiredOption("-o, --output <model>", "where to write the model");
  command.optionsGroup("Give what you have, in any mix; each flag but --dev may be repeated:");
  addOptions(command, SOURCE_OPTIONS)
    .option("--dictionary <file>", "a bilingual dictionary, as a table, LIFT or MDF", repeatable)
    .option("--trees <file>", "corrected trees, to fine-tune on", repeatable)
    .addOption(acceptedOption())
    .option("--dev <file>", "held-out trees, which decide what helps, and calibrate confidence")
    .optionsGroup(`${RUN_HEADING}:`)
    .option("--from <model>", "the model to start from, which must read glosses (default: multi)")
    .addOption(encoderOption());
  addReadingOptions(addOptions(command, RUN_OPTIONS)).action(run);
}
