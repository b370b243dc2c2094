/** A learning curve, which is a shorthand for the most common kind of spec. */
import { basename } from "node:path";
import { checkWholeNumber, InputError, UsageError } from "../data/errors/errors.js";
import { displayName } from "../data/files/input.js";
import { listPaths, type Paths } from "../data/files/treebank.js";
import { pickOptions } from "../data/options/values.js";
import { type ExperimentOptions, type ExperimentResults, runSpec } from "./experiment.js";
import { withDefaultStart } from "./plan/systems.js";
import { adoptSpec } from "./spec/load-spec.js";
import { type ExperimentSpec, SETTING_OPTIONS, type Settings } from "./spec/schema.js";

type FromSpec = Pick<
  ExperimentSpec,
  "title" | "sizes" | "dev" | "hide" | "punctuation" | "subtypes" | "targetLas" | "slurm"
>;

/** The options of `learningCurve`. */
export interface CurveOptions extends ExperimentOptions, Settings, FromSpec {
  test: string;
  /** The number of seeds; 3 by default. */
  seeds?: number;
  /** The first seed; 1 by default. */
  seed?: number;
  /** Further treebanks to draw curves for, by name. */
  compare?: Record<string, string | string[]>;
}

/** The default sizes: 50, 100, 200, 500 and so on, up to each source's size. */
const USUAL_SIZES = [10, 100, 1e3, 1e4, 1e5].flatMap((power) => [5 * power, 10 * power, 20 * power]);
const FINE_TUNING_SIZES = [0, 10, 20];

/** Trains on samples of growing size, scores each model, and writes a report. */
export async function learningCurve(train: Paths, options: CurveOptions): Promise<ExperimentResults> {
  const {
    test,
    seeds = 3,
    seed = 1,
    compare = {},
    dev,
    hide,
    punctuation,
    subtypes,
    targetLas,
    slurm,
  } = options;
  checkWholeNumber("seeds", seeds, 1, 1000);
  const files = listPaths(train);
  const nameOf = (file: string): string => basename(displayName(file));
  const name = files.map(nameOf).join(" + ");
  if (Object.hasOwn(compare, name))
    throw new UsageError(`two sources are named "${name}"; rename the one to compare`);
  const settings = withDefaultStart(pickOptions(SETTING_OPTIONS, options));
  const loaded = adoptSpec({
    title: options.title ?? "Learning curve",
    sources: { [name]: files, ...compare },
    tests: { [nameOf(test)]: test },
    sizes: options.sizes ?? [
      ...(settings.from === undefined ? [] : FINE_TUNING_SIZES),
      ...USUAL_SIZES,
      "all",
    ],
    seeds: Array.from({ length: seeds }, (_, i) => seed + i),
    parsers: { [settings.preset ?? settings.parser ?? (settings.from ? "fine-tuned" : "default")]: settings },
    ...{ dev, hide, punctuation, subtypes, targetLas, slurm },
  });
  return runSpec(
    {
      ...loaded,
      // The user wrote options and no spec, so the error names no place in the spec.
      mistakeAt: (path, message) =>
        path[0] === "parsers" && path.length === 2 ? new UsageError(message) : new InputError(message),
    },
    // The default sizes are meant to exceed the data, so that draws no warning.
    { ...options, onWarning: options.sizes && options.onWarning },
  );
}
