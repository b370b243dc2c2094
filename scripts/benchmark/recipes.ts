/** Runs the experiments of experiments/recipes as suites, so that their figures are recorded too. */
import { copyFileSync } from "node:fs";
import { packagePath } from "../../data/files/package.js";
import { type Contrasts, contrast } from "../../experiments/analysis/contrasts.js";
import {
  baselineOf,
  type Curve,
  DIMENSIONS,
  gatherCurves,
  measure,
  type Point,
} from "../../experiments/analysis/curves.js";
import { fitOf, sentencesNeeded } from "../../experiments/analysis/sizes.js";
import { significanceMark } from "../../experiments/evaluation/significance.js";
import { runExperiment } from "../../experiments/experiment.js";
import type { CellOutcome } from "../../experiments/runner/outcomes.js";
import type { CellResult } from "../../experiments/runner/result.js";
import type { Benchmark } from "./benchmark.js";
import type { Figures } from "./results.js";
import { ENGLISH } from "./settings.js";
import { buildWordTable } from "./similarity.js";

/** Reads one figure from a point of `curve`, which is one of the `curves` on its test set. */
type Reader = (point: Point, curve: Curve, curves: readonly Curve[]) => number | undefined;

const meanOf =
  (read: (result: CellResult) => number | undefined): Reader =>
  (point) =>
    measure(point, read)?.mean;

/** Gives 1 for a significant gain over the recipe's first preprocessor, −1 for a significant loss, and otherwise 0. */
const significanceOf =
  (metric: keyof Contrasts): Reader =>
  (point, curve, curves) => {
    const baseline = baselineOf(curve, "preprocessor", curves)?.points.find(
      ({ size }) => size === point.size,
    );
    const found = baseline && contrast(point, baseline)?.[metric];
    return found && (significanceMark(found) === " " ? 0 : Math.sign(found.difference));
  };

const READERS = {
  UAS: meanOf(({ scores }) => scores.UAS),
  LAS: meanOf(({ scores }) => scores.LAS),
  CNC: meanOf(({ scores }) => scores.CNC),
  UPOS: meanOf(({ scores }) => scores.UPOS),
  "OOV LAS": meanOf(({ oovScores }) => oovScores.LAS),
  "OOV UPOS": meanOf(({ oovScores }) => oovScores.UPOS),
  "Crossing arcs": meanOf(({ crossingArcs }) => crossingArcs),
  "LAS significance": significanceOf("las"),
  "UPOS significance": significanceOf("upos"),
  "OOV LAS significance": significanceOf("oovLas"),
  "OOV UPOS significance": significanceOf("oovUpos"),
  "Synthetic sentences per real one"(point, curve, curves) {
    const synthetic = curves.find(({ source }) => source === "synthetic");
    if (curve.source !== "real" || !synthetic) return undefined;
    const { kind, sentences } = sentencesNeeded(synthetic.points, undefined, point.las);
    return kind === "interpolated" ? sentences / point.sentences : undefined;
  },
} satisfies Record<string, Reader>;

type Column = keyof typeof READERS;

/**
 * Makes a row for each point of each curve. Its name lists what sets it apart within the recipe: the source, parser,
 * preprocessor, test set and size, as in `real · linear · 50`.
 */
export function figuresOfCells(cells: readonly CellOutcome[], columns: readonly Column[]): Figures {
  const varying = DIMENSIONS.filter((name) => cells.some((cell) => cell[name] !== cells[0][name]));
  const figures: Figures = {};
  for (const { test, curves } of gatherCurves(cells)) {
    for (const curve of curves) {
      const hasOtherTest = cells.some((cell) => cell.source === curve.source && cell.test !== test);
      const names = [...varying.map((name) => curve[name]), ...(hasOtherTest ? [test] : [])];
      for (const point of curve.points) {
        const name = [...names, ...(point.size === "all" ? [] : [point.size])].join(" · ");
        figures[name] = Object.fromEntries(
          columns.map((column) => [column, READERS[column](point, curve, curves) ?? Number.NaN]),
        );
      }
    }
  }
  return figures;
}

async function cellsOf(spec: Parameters<typeof runExperiment>[0], output: string): Promise<CellOutcome[]> {
  const { cells } = await runExperiment(spec, { output });
  const failed = cells.find((cell) => cell.status === "failed");
  if (failed) throw new Error(`a cell of ${output} failed: ${failed.reason}`);
  return cells;
}

interface Recipe {
  columns: Column[];
  /** Makes the files that the recipe expects in the folders `WORDS` and `MODELS`. */
  prepare?: (bench: Benchmark) => unknown;
}

const LAS: Recipe = { columns: ["LAS"] };
const UAS_AND_LAS: Recipe = { columns: ["UAS", "LAS"] };
const SYNTHETIC: Recipe = { columns: ["LAS", "Synthetic sentences per real one"] };

const RECIPES: Record<string, Recipe> = {
  "neural-curve": LAS,
  "converted-gum": LAS,
  "from-words-alone": LAS,
  "mixes-swedish": LAS,
  "mixes-polish": LAS,
  "mixes-finnish": LAS,
  "wroblewska-2014-parsers": { columns: ["UAS", "LAS", "Crossing arcs"] },
  "wroblewska-2014-tags": UAS_AND_LAS,
  "wroblewska-2014-projection-swedish": UAS_AND_LAS,
  "wroblewska-2014-projection-polish": UAS_AND_LAS,
  "tatoeba-polish": {
    ...LAS,
    async prepare(bench) {
      copyFileSync((await bench.train(ENGLISH, "--tagger")).path, bench.path("en.stemma"));
      const polish = await bench.train("ud/pl_pdb:with XPOS", "--tagger --no-jackknife");
      copyFileSync(polish.path, bench.path("pl.stemma"));
    },
  },
  "kohita-2017-function-heads": { columns: ["UAS", "LAS", "CNC", "LAS significance"] },
  "kolachina-2019-oov": {
    columns: (["UPOS", "OOV UPOS", "LAS", "OOV LAS"] as const).flatMap((name) => [
      name,
      `${name} significance` as const,
    ]),
    prepare(bench) {
      for (const file of ["en.thesaurus", "skip-gram.bin", "cbow.bin"] as const) buildWordTable(bench, file);
    },
  },
  "kolachina-2019-oov-curve": {
    columns: ["OOV LAS"],
    prepare: (bench) => buildWordTable(bench, "en.thesaurus"),
  },
  "kolachina-ranta-2019-english": SYNTHETIC,
  "kolachina-ranta-2019-swedish": SYNTHETIC,
  "kolachina-ranta-2019-finnish": SYNTHETIC,
};

async function runRecipe(bench: Benchmark, name: string): Promise<Figures> {
  const { columns, prepare } = RECIPES[name];
  await prepare?.(bench);
  // The recipes name their files by these variables.
  Object.assign(process.env, { STEMMA_DATA: bench.dataPath("."), WORDS: bench.folder, MODELS: bench.folder });
  const cells = await cellsOf(packagePath(`experiments/recipes/${name}.yaml`), bench.path(name));
  return figuresOfCells(cells, columns);
}

export const RECIPE_SUITES = Object.fromEntries(
  Object.keys(RECIPES).map((name) => [name, (bench: Benchmark): Promise<Figures> => runRecipe(bench, name)]),
);

const FITTED_SIZES = [50, 100, 200, 500, 1000, 2000];

/** Compares the LAS that a curve's power law predicts for all of English-EWT with the LAS that is then measured. */
export async function forecast(bench: Benchmark): Promise<Figures> {
  const sources = { train: await bench.file(ENGLISH, "train") };
  const tests = { test: await bench.file(ENGLISH, "test") };
  const cells = await cellsOf(
    { sources, tests, sizes: [...FITTED_SIZES, "all"], seeds: 3 },
    bench.path("forecast"),
  );
  const [curve] = gatherCurves(cells)[0].curves;
  const whole = curve.points[curve.points.length - 1];
  const predicted = fitOf({ ...curve, points: curve.points.slice(0, -1) })?.at(whole.sentences).value;
  return {
    en_ewt: {
      "Predicted LAS": predicted ?? Number.NaN,
      "Measured LAS": whole.las,
    },
  };
}
