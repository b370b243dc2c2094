/** The status of a plan's cells. */
import type { Cell, Plan } from "../plan/plan.js";
import type { ExperimentFolder } from "./folder.js";
import type { CellResult } from "./result.js";

/** One cell of an experiment's grid, with its result if it has one. */
export type CellOutcome = Cell &
  ({ status: "done"; result: CellResult } | { status: "failed"; reason: string } | { status: "pending" });

export async function outcomeOf(cell: Cell, folder: ExperimentFolder): Promise<CellOutcome> {
  const result = await folder.loadResult(cell.id);
  if (result) return { ...cell, status: "done", result };
  const reason = await folder.loadFailure(cell.id);
  return reason === undefined ? { ...cell, status: "pending" } : { ...cell, status: "failed", reason };
}

export async function outcomesOf({ cells }: Plan, folder: ExperimentFolder): Promise<CellOutcome[]> {
  const outcomes: CellOutcome[] = [];
  for (const cell of cells) outcomes.push(await outcomeOf(cell, folder));
  return outcomes;
}
