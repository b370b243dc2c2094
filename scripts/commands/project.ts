import type { Command } from "commander";
import { STANDARD_STREAM } from "../../data/files/input.js";
import { checkWritable } from "../../data/files/output.js";
import { writeTreebank } from "../../data/files/treebank.js";
import type { Options } from "../../data/options/option.js";
import { type ParallelOptions, readParallel } from "../../data/projection/parallel-text.js";
import {
  type ProjectionOptions,
  project,
  REPARSING_OPTIONS,
  WRITTEN_PROJECTION_OPTIONS,
} from "../../parser/engine/projection/with-models.js";
import { addDecodingOptions } from "../flags/common.js";
import { addGroupedOptions } from "../flags/declared.js";
import { addParallelOptions, pathsOf } from "../flags/parallel-text.js";
import { addExplainOption, explain } from "../flags/rules.js";
import { spareThreads } from "../flags/training.js";
import { openModel, showDownloads } from "../terminal/downloads.js";
import { count, note, warn } from "../terminal/messages.js";
import { withProgress } from "../terminal/progress.js";

const OPTIONS = { ...WRITTEN_PROJECTION_OPTIONS, ...REPARSING_OPTIONS };

interface Flags extends Options<typeof OPTIONS>, ParallelOptions {
  output?: string;
  explain?: boolean;
}

async function run(source: string | undefined, target: string | undefined, flags: Flags): Promise<void> {
  const { output = STANDARD_STREAM, alignments = [], tokenized = alignments.length > 0 } = flags;
  const models = [flags.sourceModel, flags.targetModel];
  await checkWritable(output);
  const [sourceModel, targetModel] = await Promise.all(
    models.map((path) => (path === undefined ? undefined : openModel(path))),
  );
  const options: ProjectionOptions = {
    ...flags,
    sourceModel,
    targetModel,
    threads: flags.threads ?? spareThreads(),
    onDownload: showDownloads(),
    onWarning: warn,
    onExplain: flags.explain ? explain : undefined,
    onSummary: ({ pairs, trees }) => note(`${count(trees, "tree")} from ${count(pairs, "pair")}`),
  };
  const pairs = readParallel(pathsOf(source, target), {
    ...flags,
    tokenized,
    forgiveHeads: sourceModel !== undefined,
    onWarning: warn,
  });
  await withProgress("projecting", (onProgress) =>
    writeTreebank(output, project(pairs, { ...options, onProgress })),
  );
}

export function define(command: Command): void {
  addGroupedOptions(addExplainOption(addParallelOptions(command)), OPTIONS, {
    "Align the words": [
      "encoder",
      "alignments",
      "alignmentsOneBased",
      "model1Iterations",
      "hmmIterations",
      "linkThreshold",
    ],
    "Learn the weights of projected arcs": ["k", "iterations", "exponent", "unseenFactor", "arcFeatures"],
    "Correct and label the trees": ["scheme", "correctionRules", "labelRules", "valency"],
    "Filter the sentences": ["maxNonProjective", "maxDep", "minLength", "maxLength", "unique"],
  });
  addDecodingOptions(command).action(run);
}
