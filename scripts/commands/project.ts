import { type Command, Option } from "commander";
import { STANDARD_STREAM } from "../../data/files/input.js";
import { checkNotInput, checkWritable } from "../../data/files/output.js";
import { writeTreebank } from "../../data/files/treebank.js";
import { ARC_FEATURES } from "../../data/projection/arc-types.js";
import { type ParallelOptions, readParallel } from "../../data/projection/parallel-text.js";
import { type ProjectionOptions, project, STAGES } from "../../data/projection/project.js";
import { SCHEME_NAMES } from "../../data/projection/schemes.js";
import { loadModel } from "../../parser/model/storage.js";
import { decimal, integer } from "../flags/common.js";
import { addParallelOptions, pathsOf } from "../flags/parallel-text.js";
import { addExplainOption, addFilterOptions, explain } from "../flags/rules.js";
import { count, note, warn } from "../terminal/messages.js";
import { withProgress } from "../terminal/progress.js";

interface Flags extends Omit<ProjectionOptions, "sourceModel" | "targetModel">, ParallelOptions {
  alignments?: string[];
  output?: string;
  sourceModel?: string;
  targetModel?: string;
  tokenized?: boolean;
  explain?: boolean;
}

async function run(source: string | undefined, target: string | undefined, flags: Flags): Promise<void> {
  const { output = STANDARD_STREAM, alignments = [], tokenized = alignments.length > 0 } = flags;
  const models = [flags.sourceModel, flags.targetModel];
  await checkNotInput(output, [
    source,
    target,
    ...alignments,
    ...models,
    flags.valency,
    flags.correctionRules,
    flags.labelRules,
  ]);
  await checkWritable(output);
  const [sourceModel, targetModel] = await Promise.all(
    models.map((path) => (path === undefined ? undefined : loadModel(path))),
  );
  const options: ProjectionOptions = {
    ...flags,
    sourceModel,
    targetModel,
    onWarning: warn,
    onExplain: flags.explain ? explain : undefined,
    onSummary: ({ pairs, trees }) => note(`${count(trees, "tree")} from ${count(pairs, "pair")}`),
  };
  const pairs = readParallel(pathsOf(source, target), { ...flags, tokenized });
  await withProgress("projecting", (onProgress) =>
    writeTreebank(output, project(pairs, { ...options, onProgress })),
  );
}

export function define(command: Command): void {
  addParallelOptions(command)
    .option("--source-model <model>", "parses the source, and tags it if need be")
    .option("--target-model <model>", "tags the target")
    .option("--tokenized", "plain text is already split into words by spaces")
    .addOption(new Option("--stage <name>", "where to stop").choices(STAGES).default("corrected"))
    .option("-k <n>", "the trees of each sentence that induction learns from (default: 10)", integer(1))
    .option("--iterations <n>", "of induction (default: 5)", integer(1))
    .option(
      "--exponent <x>",
      "the power of a type's probability in an arc's new weight (default: 0.35)",
      decimal,
    )
    .option(
      "--arc-features <list>",
      `what arcs of one type share: some of ${ARC_FEATURES.join(",")} (default: upos,position)`,
      (list) => list.split(","),
    )
    .addOption(
      new Option("--scheme <name>", "the bundled rules that correct and label")
        .choices(SCHEME_NAMES)
        .default("ud"),
    )
    .option("--correction-rules <file>", "in place of the scheme's")
    .option("--label-rules <file>", "in place of the scheme's")
    .option("--valency <file>", "a valency dictionary, for labelling arguments");
  addFilterOptions(addExplainOption(command)).action(run);
}
