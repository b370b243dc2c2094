/** Runs the cells of a spec that have no result in its folder yet, and reports on all of them. */

import { availableParallelism } from "node:os";
import { checkChoice, checkWholeNumber, InputError, UsageError } from "../data/errors/errors.js";
import { flag, msg } from "../data/errors/message.js";
import { warnTo } from "../data/errors/warnings.js";
import type { OnDownload } from "../data/files/download-progress.js";
import type { TreebankOptions } from "../data/files/treebank.js";
import { MAX_THREADS } from "../parser/engine/batch/parse-treebank.js";
import { execute } from "../parser/engine/executors/execute.js";
import { checkDetach, type Ending, EXECUTOR_NAMES } from "../parser/engine/executors/executor.js";
import { type Job, type Plan, planGrid } from "./plan/plan.js";
import { sentencesIn } from "./plan/samples.js";
import { withBootstrappedModels } from "./runner/bootstrap-ahead.js";
import { encodeAhead } from "./runner/encode-ahead.js";
import { ExperimentFolder } from "./runner/folder.js";
import { type CellOutcome, outcomeOf, outcomesOf } from "./runner/outcomes.js";
import { adoptSpec, type LoadedSpec, readSpec } from "./spec/load-spec.js";
import type { ExperimentSpec } from "./spec/schema.js";

/** The options of `runExperiment`. */
export interface ExperimentOptions extends TreebankOptions {
  /** The experiment's folder. It is required except in a dry run. */
  output?: string;
  /** Where the cells run; `local` by default. */
  executor?: (typeof EXECUTOR_NAMES)[number];
  /** How many models train at once on this machine; one per core by default. */
  threads?: number;
  /** Whether to return once the jobs are in Slurm's queue. The same call without `detach` then follows them. */
  detach?: boolean;
  /** Whether only to check the spec and its files, and return the cells without running or writing anything. */
  dryRun?: boolean;
  onProgress?: (event: ExperimentEvent) => void;
  onWarning?: (message: string) => void;
  /** Called with the number of sentences encoded so far, before the cells that share them run. */
  onEncoded?: (sentences: number) => void;
  /** Called as each step begins, while a model that the cells share is bootstrapped. */
  onStep?: (description: string) => void;
  /** Called with the progress of an encoder's download. */
  onDownload?: OnDownload;
}

/** The progress of an experiment. `done` is the share of this run's work, from 0 to 1. */
export type ExperimentEvent =
  | { type: "start"; cells: number; pending: number }
  | { type: "array"; id: string; tasks: number; isNew: boolean; cluster?: string }
  | { type: "cell"; cell: CellOutcome; done: number };

/** An experiment's cells, and the path of its report. */
export interface ExperimentResults {
  cells: CellOutcome[];
  /** The path of the HTML page, unless the run was dry or left its jobs to Slurm. */
  report?: string;
}

/** Reading and scoring cost about as much as training on this many sentences. */
const OVERHEAD = 500;
const workOf = ({ draws }: Job): number => OVERHEAD + sentencesIn(draws);

/** The unfinished jobs, the longest first, so that no long one is left running alone at the end. */
function unfinished(jobs: readonly Job[], outcomes: readonly CellOutcome[]): Job[] {
  const done = new Set(outcomes.filter(({ status }) => status === "done").map(({ id }) => id));
  return jobs
    .map((job) => ({ ...job, scorings: job.scorings.filter(({ cell }) => !done.has(cell)) }))
    .filter(({ scorings }) => scorings.length > 0)
    .sort((a, b) => workOf(b) - workOf(a));
}

async function runJobs(
  jobs: Job[],
  plan: Plan,
  folder: ExperimentFolder,
  spec: ExperimentSpec,
  options: ExperimentOptions,
): Promise<void> {
  const {
    executor = "local",
    threads = availableParallelism(),
    detach = false,
    onProgress,
    onWarning,
  } = options;
  const allWork = jobs.reduce((sum, job) => sum + workOf(job), 0);
  let work = 0;
  async function onEnd(job: Job, { reason }: Ending): Promise<void> {
    work += workOf(job);
    for (const cell of plan.cells.filter(({ id }) => job.scorings.some((scoring) => scoring.cell === id))) {
      if ((await outcomeOf(cell, folder)).status === "pending") await folder.saveFailure(cell.id, reason);
      onProgress?.({ type: "cell", cell: await outcomeOf(cell, folder), done: work / allWork });
    }
  }
  const cellsOf = ({ scorings }: Job): string[] => scorings.map(({ cell }) => cell);
  const ready = await withBootstrappedModels(jobs, folder, { ...options, threads });
  if (executor === "local") await encodeAhead(ready, folder, threads, options.onEncoded);
  await execute(executor, ready, {
    folder,
    worker: new URL("./runner/job.js", import.meta.url),
    threads,
    detach,
    slurm: spec.slurm ?? {},
    resultsOf: cellsOf,
    hasResult: async (cell) => (await folder.loadResult(cell)) !== undefined,
    async onStart(started): Promise<void> {
      for (const cell of started.flatMap(cellsOf)) await folder.forgetFailure(cell);
    },
    onEnd,
    onArray: (array) => onProgress?.({ type: "array", ...array }),
    onWarning: warnTo(onWarning),
  });
}

async function report(plan: Plan, folder: ExperimentFolder): Promise<Required<ExperimentResults>> {
  const { publishReport } = await import("./report/publish.js");
  const cells = await outcomesOf(plan, folder);
  return { cells, report: await publishReport(plan, cells, folder) };
}

export async function runSpec(loaded: LoadedSpec, options: ExperimentOptions): Promise<ExperimentResults> {
  const { output, executor = "local", threads = 1, detach, dryRun, onProgress, onWarning } = options;
  checkChoice("executor", executor, EXECUTOR_NAMES);
  checkWholeNumber("threads", threads, 1, MAX_THREADS);
  checkDetach(executor, detach);
  if (!output && !dryRun) throw new UsageError(msg`name the experiment's folder with ${flag("output")}`);

  const { plan, jobs, texts } = await planGrid(loaded, options, onWarning);
  if (!output) return { cells: plan.cells.map((cell) => ({ ...cell, status: "pending" })) };
  const folder = new ExperimentFolder(output);
  // Check the folder first, since nothing in it may be touched if it is refused.
  const earlier = await folder.loadPlan();
  if (earlier && earlier.code !== plan.code)
    onWarning?.(`another build of Stemma last filled ${output}, so its results are not reused`);
  const cells = await outcomesOf(plan, folder);
  if (dryRun) return { cells };

  const pending = unfinished(jobs, cells);
  onProgress?.({
    type: "start",
    cells: cells.length,
    pending: cells.filter(({ status }) => status !== "done").length,
  });
  if (pending.length === 0) return report(plan, folder);
  await folder.savePlan(plan);
  for (const [sha256, text] of texts) await folder.saveData(sha256, text);
  texts.clear();
  await runJobs(pending, plan, folder, loaded.spec, options);
  if (detach) return { cells: await outcomesOf(plan, folder) };
  const results = await report(plan, folder);
  if (results.cells.every(({ status }) => status === "done")) await folder.removeVectors();
  return results;
}

/**
 * Runs an experiment. `spec` is the path of a YAML file, or its content. A failed cell appears in the results, and
 * throws no error.
 */
export async function runExperiment(
  spec: string | ExperimentSpec,
  options: ExperimentOptions,
): Promise<ExperimentResults> {
  return runSpec(typeof spec === "string" ? await readSpec(spec) : adoptSpec(spec), options);
}

/** Writes the report for a folder, whichever version of Stemma filled it. It needs neither the spec nor the data. */
export async function writeReport(output: string): Promise<Required<ExperimentResults>> {
  const folder = new ExperimentFolder(output);
  const plan = await folder.loadPlan();
  if (plan) return report(plan, folder);
  throw InputError.at(
    { file: output },
    "found no plan.json; name the folder of `stemma curve` or `stemma experiment`",
  );
}
