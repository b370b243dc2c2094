/** The results file, in which the suites record their figures, and from which the manual's tables and plots are generated. */
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import * as v from "valibot";
import { InputError } from "../../data/errors/errors.js";
import { writeOutput } from "../../data/files/output.js";
import { packagePath } from "../../data/files/package.js";
import { describeMachine } from "../../experiments/runner/result.js";

export const RESULTS_FILE = packagePath("docs/results.json");
const FORMAT_VERSION = 1;

const RUN = v.strictObject({
  /** It ends in `+` if the code had uncommitted changes. */
  commit: v.string(),
  date: v.pipe(v.string(), v.isoDate()),
  machine: v.string(),
  /** Says where the figures were copied from, if `npm run bench` did not write them. */
  transcribed: v.optional(v.string()),
  figures: v.record(v.string(), v.record(v.string(), v.number())),
});

const RESULTS = v.strictObject({
  formatVersion: v.literal(FORMAT_VERSION),
  /** A suite has several runs only where its figures were transcribed from several. */
  suites: v.record(v.string(), v.array(RUN)),
});

export type Run = v.InferOutput<typeof RUN>;
export type Results = v.InferOutput<typeof RESULTS>;
/** A table of numbers, by the name of the row and then of the column. */
export type Figures = Run["figures"];
export type Row = Figures[string];

export function readResults(file: string): Results {
  if (!existsSync(file)) return { formatVersion: FORMAT_VERSION, suites: {} };
  const json = v.pipe(v.string(), v.parseJson(), RESULTS);
  const { success, output, issues } = v.safeParse(json, readFileSync(file, "utf8"));
  if (success) return output;
  const cause = `${v.getDotPath(issues[0]) ?? "the file"}: ${issues[0].message}`;
  throw InputError.at({ file }, `not a results file of version ${FORMAT_VERSION} (${cause})`);
}

/** Joins tables. Rows of the same name become one row, with the columns of all. */
export function joinFigures(...tables: Figures[]): Figures {
  const joined: Figures = {};
  for (const [name, row] of tables.flatMap(Object.entries)) joined[name] = { ...joined[name], ...row };
  return joined;
}

/** A suite's figures, which are empty if it has no recorded run. */
export function figuresOf({ suites }: Results, suite: string): Figures {
  return joinFigures(...(suites[suite] ?? []).map(({ figures }) => figures));
}

function git(...args: string[]): string {
  return spawnSync("git", args, { cwd: packagePath("."), encoding: "utf8" }).stdout?.trim() ?? "";
}

/** The commit, date and machine of a run that starts now. */
export function describeRun(): Omit<Run, "figures"> {
  // An earlier suite may have changed the results file and the docs, which no figure depends on.
  const isChanged = git("status", "--porcelain", "--", ".", ":!docs", ":!README.md") !== "";
  return {
    commit: (git("rev-parse", "--short", "HEAD") || "unknown") + (isChanged ? "+" : ""),
    date: new Date().toISOString().slice(0, 10),
    machine: describeMachine(),
  };
}

/** Keeps two decimals, and leaves out NaN, which stands for a figure that could not be measured. */
function rounded(row: Row): Row {
  const measured = Object.entries(row).filter(([, value]) => Number.isFinite(value));
  return Object.fromEntries(measured.map(([column, value]) => [column, Number(value.toFixed(2))]));
}

/** Puts each row of figures on one line, so that a diff reads as a table. */
export function formatResults(results: Results): string {
  const json = JSON.stringify(results, null, 2);
  return `${json.replace(/\{\n {12}[^{}]*\}/g, (row) => row.replace(/\n */g, " "))}\n`;
}

/** Replaces all that the file holds for one suite. The file is read anew, as another suite may have ended meanwhile. */
export async function recordRun(file: string, suite: string, run: Run): Promise<void> {
  const figures = Object.fromEntries(Object.entries(run.figures).map(([name, row]) => [name, rounded(row)]));
  const results = readResults(file);
  results.suites[suite] = [{ ...run, figures }];
  await writeOutput(file, [formatResults(results)]);
}
