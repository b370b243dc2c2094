import type { Command } from "commander";
import { STANDARD_STREAM } from "../../data/files/paths.js";
import { readTreebank } from "../../data/files/treebank.js";
import type { Options } from "../../data/options/option.js";
import { DISTILLATION_OPTIONS, type Distillation, distill } from "../../experiments/distill.js";
import type { Evaluation } from "../../experiments/evaluation/evaluate.js";
import { formatPercent } from "../../experiments/evaluation/score.js";
import { loadModelOptions, RUN_OPTIONS, type WrittenModelOptions } from "../../parser/engine/plan/options.js";
import { addReadingOptions, type ReadingFlags, repeatable, withReadingOptions } from "../flags/common.js";
import { addGroupedOptions, addOptions } from "../flags/declared.js";
import { addSlurmOptions, executorOptions, SLURM_HEADING, type SlurmFlags } from "../flags/slurm.js";
import { addModelOptions, checkIsModel, RUN_HEADING, spareThreads } from "../flags/training.js";
import { showDownloads } from "../terminal/downloads.js";
import { count, groupDigits, note, print, warn } from "../terminal/messages.js";
import { withProgress } from "../terminal/progress.js";
import { formatTable } from "../terminal/table.js";
import { trainingReporter } from "../terminal/training-events.js";

interface Flags
  extends ReadingFlags,
    WrittenModelOptions,
    SlurmFlags,
    Options<typeof RUN_OPTIONS>,
    Options<typeof DISTILLATION_OPTIONS> {
  model: string;
  output: string;
  trees?: string[];
  dev?: string;
}

const METRICS = ["UPOS", "Lemmas", "UAS", "LAS"] as const;

function comparison({ teacher, student, agreement }: Distillation): string {
  const rowsOf = (title: string, ...scores: (Evaluation | undefined)[]): string[][] =>
    scores.some(Boolean)
      ? METRICS.map((name) => [
          `${name}, ${title}`,
          ...scores.map((one) => (one ? formatPercent(one.metrics[name].f1) : "")),
        ])
      : [];
  const both = [teacher, student];
  return formatTable([
    ["", "Teacher", "Student"],
    [
      "Words a second",
      ...both.map(({ wordsPerSecond }) => groupDigits(Number(wordsPerSecond.toPrecision(2)))),
    ],
    ["Size, MB", ...both.map(({ bytes }) => (bytes / 1e6).toFixed(1))],
    ...rowsOf("agreement with the teacher", undefined, agreement),
    ...rowsOf("on dev", teacher.dev, student.dev),
  ]);
}

async function run(files: string[], flags: Flags): Promise<void> {
  await checkIsModel(flags.output, files);
  const [executor, loaded] = [executorOptions(flags), await loadModelOptions(flags)];
  const result = await withReadingOptions(flags, (reading) =>
    withProgress("annotating", (annotating, stopAnnotating) =>
      withProgress("training", (update) => {
        const report = trainingReporter(update);
        return distill(flags.model, files, {
          ...{ ...loaded, ...reading, ...executor },
          onAnnotated: (words, total) => annotating(words / total),
          trees: flags.trees && readTreebank(flags.trees, reading),
          dev: flags.dev === undefined ? undefined : readTreebank(flags.dev, reading),
          spareThreads: spareThreads(),
          onDownload: showDownloads(),
          onWarning: warn,
          onProgress(event): void {
            stopAnnotating();
            report(event);
          },
        });
      }),
    ),
  );
  if (result.reusedWords > 0)
    note(`an earlier run had annotated ${groupDigits(result.reusedWords)} of the words`);
  note(`wrote ${flags.output}, from ${count(result.words, "word")} of text`);
  await (flags.output === STANDARD_STREAM ? note : print)(comparison(result));
}

/** The options of `train` that mean more here, or have another default. */
const OWN_HELP: Record<string, string> = {
  "--encoder": "where to find the teacher's encoder, if it has moved since training",
  "--parser":
    "the student's kind of parser (default: a self-contained network, or an ensemble on little text)",
  "--threads":
    "the number of threads of teacher and student (default: one per core, and up to 4 for the student)",
};

export function define(command: Command): void {
  command
    .argument("[files...]", "plain text, or sentences in a CoNLL format (default: standard input)")
    .requiredOption("-m, --model <teacher>", "the teacher: a model file, or a ready model such as multi")
    .requiredOption("-o, --output <model>", "where to write the student")
    .option("--trees <file>", "gold trees to add to the training data; may be repeated", repeatable)
    .option("--dev <file>", "held-out trees, used to choose the best epoch and to score teacher and student");
  addGroupedOptions(command, DISTILLATION_OPTIONS, { [SLURM_HEADING]: ["executor"] });
  addOptions(addModelOptions(command), RUN_OPTIONS, RUN_HEADING);
  for (const option of command.options)
    option.description = OWN_HELP[option.long ?? ""] ?? option.description;
  addReadingOptions(addSlurmOptions(command)).action(run);
}
