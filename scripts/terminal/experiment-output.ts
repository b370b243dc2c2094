/** What `curve`, `experiment` and `report` share: the runner's flags, and what they print. */
import { relative } from "node:path";
import { type Command, Option } from "commander";
import { gatherCurves, measure } from "../../experiments/analysis/curves.js";
import { formatPercent } from "../../experiments/evaluation/score.js";
import type { ExperimentEvent, ExperimentOptions, ExperimentResults } from "../../experiments/experiment.js";
import { COORDINATES } from "../../experiments/report/cell-table.js";
import { warningsOf } from "../../experiments/report/data-sections.js";
import { findingsOf } from "../../experiments/report/findings.js";
import { formatValue, printable, tableOf } from "../../experiments/report/table.js";
import type { CellOutcome } from "../../experiments/runner/outcomes.js";
import { MAX_THREADS } from "../../parser/engine/batch/parse-treebank.js";
import { EXECUTOR_NAMES } from "../../parser/engine/executors/executor.js";
import { integer, type ReadingFlags, withReadingOptions } from "../flags/common.js";
import { noteArray, SLURM_HEADING } from "../flags/slurm.js";
import { showDownloads } from "./downloads.js";
import { count, groupDigits, note, print, warn } from "./messages.js";
import { withProgress } from "./progress.js";
import { formatTable } from "./table.js";

export type RunnerFlags = ReadingFlags &
  Pick<ExperimentOptions, "output" | "executor" | "threads" | "detach" | "dryRun">;

/** The help lists any flags that are added next with those for Slurm. */
export function addRunnerOptions(command: Command): Command {
  return command
    .option(
      "-o, --output <folder>",
      "where to write the results and the report; a run resumes from the results in it",
    )
    .option("--dry-run", "check everything, and list the cells of the grid without running them")
    .option(
      "--threads <n>",
      "how many models to train at once (default: one per core)",
      integer(1, MAX_THREADS),
    )
    .optionsGroup(`${SLURM_HEADING}:`)
    .addOption(
      new Option("--executor <name>", "where to run the trainings (default: local)").choices(EXECUTOR_NAMES),
    )
    .option("--detach", "submit the Slurm jobs and exit; run the same command without it to follow them");
}

function describeCell({ source, parser, preprocessor, sentences, seed, test, fold }: CellOutcome): string {
  const where = `${test}${fold === undefined ? "" : ` fold ${fold}`}`;
  return printable(
    `${source}, ${parser}, ${preprocessor}, ${count(sentences, "sentence")}, seed ${seed}, on ${where}`,
  );
}

function progressReporter(update: (done: number) => void): (event: ExperimentEvent) => void {
  return (event) => {
    switch (event.type) {
      case "start":
        note(`${count(event.cells, "cell")}, ${groupDigits(event.pending)} to run`);
        return event.pending > 0 ? update(0) : undefined;
      case "array":
        return noteArray(event);
      case "cell":
        if (event.cell.status === "failed") note(`failed: ${describeCell(event.cell)}: ${event.cell.reason}`);
        return update(event.done);
    }
  };
}

function listCells(cells: readonly CellOutcome[]): string {
  const { columns, rows } = tableOf(cells, [
    ["cell", ({ id }) => id],
    ["status", ({ status }) => status],
    ...COORDINATES,
  ]);
  const body = rows.map((row) => row.map((value, i) => formatValue(value, columns[i])));
  return formatTable([columns.map(({ title }) => title), ...body], columns.length);
}

function scoreTables(cells: readonly CellOutcome[]): string[] {
  return gatherCurves(cells).map(({ test, curves }) => {
    const rows = curves.flatMap(({ name, points }) =>
      points.map((point) => {
        const [las, uas] = (["LAS", "UAS"] as const).map((metric) =>
          measure(point, ({ scores }) => scores[metric]),
        );
        return [
          name,
          groupDigits(point.sentences),
          formatPercent(uas?.mean ?? 0),
          formatPercent(point.las),
          las?.margin?.toFixed(2) ?? "",
        ];
      }),
    );
    return formatTable([[`Scored on ${test}`, "Sentences", "UAS", "LAS", "± (95%)"], ...rows]);
  });
}

/** Prints the results. A failed cell makes the exit status 1. */
export async function printResults({ cells, report }: Required<ExperimentResults>): Promise<void> {
  const [failed, pending] = ["failed", "pending"].map(
    (status) => cells.filter((cell) => cell.status === status).length,
  );
  if (failed > 0) process.exitCode = 1;
  if (failed + pending < cells.length) await print(scoreTables(cells).join("\n\n"));
  for (const { curves } of gatherCurves(cells)) {
    const findings = findingsOf(curves);
    if (findings.length > 0) await print(`\n${findings.map(printable).join("\n")}`);
  }
  for (const [warning] of warningsOf(cells)) warn(warning);
  if (pending > 0) warn(`${groupDigits(pending)} of ${count(cells.length, "cell")} have not run yet`);
  if (failed > 0)
    note(
      `error: ${groupDigits(failed)} of ${count(cells.length, "cell")} failed; a new run tries them again`,
    );
  const nearby = relative(".", report);
  note(`wrote ${nearby.startsWith("..") ? report : nearby}`);
}

export async function runAndPrint(
  flags: RunnerFlags,
  run: (options: ExperimentOptions) => Promise<ExperimentResults>,
): Promise<void> {
  const { cells, report } = await withReadingOptions(flags, (reading) =>
    withProgress("running", (update) =>
      run({
        ...flags,
        ...reading,
        onProgress: progressReporter(update),
        onEncoded: (sentences) => note(`encoded ${count(sentences, "sentence")}`),
        onStep: note,
        onDownload: showDownloads(),
        onWarning: warn,
      }),
    ),
  );
  if (report !== undefined) return printResults({ cells, report });
  if (!flags.dryRun)
    return note("run the same command without --detach to follow the jobs and write the report");
  await print(listCells(cells));
  note(
    `${count(cells.length, "cell")}, ${groupDigits(cells.filter(({ status }) => status !== "done").length)} to run`,
  );
}
