/** Gathers the cells that are done into curves: one for each source, parser and preprocessor, on each test set. */
import type { Cell } from "../plan/plan.js";
import type { CellOutcome } from "../runner/outcomes.js";
import type { CellResult } from "../runner/result.js";
import type { Size } from "../spec/schema.js";
import { type Estimate, estimate, mean } from "./estimate.js";

export const DIMENSIONS = ["source", "parser", "preprocessor"] as const;

export type Run = Cell & { result: CellResult };

export interface Point {
  size: Size;
  sentences: number;
  las: number;
  /** A run for each seed and fold. */
  runs: Run[];
}

export interface Curve extends Pick<Cell, (typeof DIMENSIONS)[number]> {
  /** The curve's source, parser and preprocessor, leaving out those that all curves share. */
  name: string;
  /** The points, from the smallest size. */
  points: Point[];
}

export interface TestCurves {
  test: string;
  /** The curves, in the spec's order. */
  curves: Curve[];
}

export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = JSON.stringify(keyOf(item));
    groups.get(key)?.push(item) ?? groups.set(key, [item]);
  }
  return [...groups.values()];
}

export function measure(
  { runs }: Point,
  read: (result: CellResult) => number | undefined,
): Estimate | undefined {
  return estimate(runs.map(({ result }) => read(result)));
}

function pointOf(runs: Run[]): Point {
  const sentences = Math.round(mean(runs.map((run) => run.sentences)));
  return { size: runs[0].size, sentences, las: mean(runs.map(({ result }) => result.scores.LAS ?? 0)), runs };
}

function curvesOf(cells: readonly CellOutcome[]): Curve[] {
  const varying = DIMENSIONS.filter((dimension) =>
    cells.some((cell) => cell[dimension] !== cells[0][dimension]),
  );
  const runs = cells.filter((cell) => cell.status === "done");
  return groupBy(runs, (run) => DIMENSIONS.map((dimension) => run[dimension])).map((group) => {
    const [{ source, parser, preprocessor }] = group;
    return {
      name: varying.map((dimension) => group[0][dimension]).join(" · ") || source,
      ...{ source, parser, preprocessor },
      points: groupBy(group, ({ size }) => size)
        .map(pointOf)
        .sort((a, b) => a.sentences - b.sentences),
    };
  });
}

export function gatherCurves(cells: readonly CellOutcome[]): TestCurves[] {
  return groupBy(cells, ({ test }) => test)
    .map((group) => ({ test: group[0].test, curves: curvesOf(group) }))
    .filter(({ curves }) => curves.length > 0);
}

/** The curve that has the spec's first value in this dimension, and is otherwise the same. */
export function baselineOf(
  curve: Curve,
  dimension: (typeof DIMENSIONS)[number],
  curves: readonly Curve[],
): Curve | undefined {
  const first = curves.find((other) =>
    DIMENSIONS.every((name) => name === dimension || other[name] === curve[name]),
  );
  return first === curve ? undefined : first;
}
