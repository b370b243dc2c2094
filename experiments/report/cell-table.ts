/** A row for each cell, as `results.csv` has it. Its columns are always the same, for scripts to rely on. */
import type { WordMetricName } from "../evaluation/metrics.js";
import type { CellOutcome } from "../runner/outcomes.js";
import { type CellResult, TAG_METRICS, TREE_METRICS } from "../runner/result.js";
import type { Field, Table, Value } from "./table.js";

export const COORDINATES: Field<CellOutcome>[] = [
  ["source", ({ source }) => source],
  ["parser", ({ parser }) => parser],
  ["preprocessor", ({ preprocessor }) => preprocessor],
  ["size", ({ sentences }) => sentences, 0],
  ["seed", ({ seed }) => seed, 0],
  ["test", ({ test }) => test],
  ["fold", ({ fold }) => fold, 0],
];

function ofResult(title: string, read: (result: CellResult) => Value, digits: number): Field<CellOutcome> {
  return [title, (cell) => (cell.status === "done" ? read(cell.result) : undefined), digits];
}

const OOV_METRICS: WordMetricName[] = ["UAS", "LAS", "UPOS"];

const FIELDS: Field<CellOutcome>[] = [
  ...COORDINATES,
  ["status", ({ status }) => status],
  ...[...TREE_METRICS, ...TAG_METRICS].map((name) => ofResult(name, ({ scores }) => scores[name], 4)),
  ofResult("oovShare", ({ oovShare }) => oovShare, 4),
  ...OOV_METRICS.map((name) => ofResult(`oov${name}`, ({ oovScores }) => oovScores[name], 4)),
  ofResult("crossingArcs", ({ crossingArcs }) => crossingArcs, 0),
  ofResult("trainingWords", ({ trainingWords }) => trainingWords, 0),
  ofResult("trainingSeconds", ({ trainingSeconds }) => trainingSeconds, 3),
  ["cell", ({ id }) => id],
  ["reason", (cell) => (cell.status === "failed" ? cell.reason : undefined)],
];

export function cellTable(cells: readonly CellOutcome[]): Table {
  return {
    columns: FIELDS.map(([title, , digits]) => ({ title, digits })),
    rows: cells.map((cell) => FIELDS.map(([, read]) => read(cell))),
  };
}
