/** What `npm run ready-model` runs: it trains a ready model by its recipe. */
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { Argument, Command, Option } from "commander";
import { READY_MODELS, type ReadyName, readyPath } from "../../parser/engine/model/ready.js";
import { integer } from "../flags/common.js";
import { showDownloads } from "../terminal/downloads.js";
import { note, warn } from "../terminal/messages.js";
import { withProgress } from "../terminal/progress.js";
import { trainingReporter } from "../terminal/training-events.js";
import { english, fastEnglish } from "./english/recipe.js";
import { multilingual } from "./multi/recipe.js";
import type { Recipe } from "./recipe.js";

const RECIPES: Record<ReadyName, Recipe> = { en: english, "en-fast": fastEnglish, multi: multilingual };

interface Flags {
  data: string;
  threads: number;
  output?: string;
  keep?: string;
}

async function run(name: ReadyName, { data, threads, keep, output = readyPath(name) }: Flags): Promise<void> {
  const scratch = keep ?? mkdtempSync(join(tmpdir(), "stemma-recipe-"));
  mkdirSync(scratch, { recursive: true });
  try {
    const terminal = { onDownload: showDownloads(), onWarning: warn };
    await withProgress("training", (update) =>
      RECIPES[name](data, scratch, { ...terminal, threads, output, onProgress: trainingReporter(update) }),
    );
    note(`wrote ${output}`);
  } finally {
    if (keep === undefined) rmSync(scratch, { recursive: true });
  }
}

await new Command("npm run ready-model --")
  .addArgument(new Argument("<name>").choices(Object.keys(READY_MODELS)))
  .addOption(new Option("--data <folder>", "the treebanks").env("STEMMA_DATA").makeOptionMandatory())
  .option("--threads <n>", "the number of threads", integer(1), availableParallelism())
  .option("-o, --output <model>", "where to write the model, in place of the package's own")
  .option("--keep <folder>", "keep the teacher and its annotations in this folder, and reuse those in it")
  .action(run)
  .parseAsync();
