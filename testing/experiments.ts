import { readFileSync } from "node:fs";
import { join } from "node:path";

/** A folder's results, without the times. */
export function resultsIn(folder: string) {
  const { cells } = JSON.parse(readFileSync(join(folder, "results.json"), "utf8"));
  return cells.map(({ trainingSeconds: _, ...cell }) => cell);
}
