/** Turns a spec into its cells. A cell is one sample, system and test set. The cells that share a training make one job. */

import { flag, msg } from "../../data/errors/message.js";
import { hashOf } from "../../data/files/checksum.js";
import { VERSION } from "../../data/files/package.js";
import type { TreebankOptions } from "../../data/files/treebank.js";
import { currentCode } from "../../parser/engine/executors/code.js";
import type { PreparationOptions } from "../../parser/shared/contract/stage.js";
import type { LoadedSpec } from "../spec/load-spec.js";
import type { Settings, Size } from "../spec/schema.js";
import { type Dataset, type InputFile, Inputs } from "./inputs.js";
import { apportion, type Draw, type IndexRange, type MixComponent, sizeOf } from "./samples.js";
import { readSources, type Source, type TestSet } from "./sources.js";
import { planSystems, type System } from "./systems.js";

export interface Cell {
  /** A hash of the cell's data, its options and Stemma's code. Names and paths are not included. */
  id: string;
  source: string;
  parser: string;
  preprocessor: string;
  /** The size in the spec. `all` stands for any size that the source does not exceed. */
  size: Size;
  sentences: number;
  seed: number;
  test: string;
  fold?: number;
}

/** All that a report needs, beside the cells' results. */
export interface Plan {
  title: string;
  version: string;
  /** A hash of the code that ran the cells. Folders from release 0.1.0 have none. */
  code?: string;
  spec: string;
  conditions: { punctuation: boolean; subtypes: boolean };
  targetLas?: number[];
  datasets: Dataset[];
  resources: InputFile[];
  /** The dataset hash of each source that is not a mix. `tests` has the same for each test set. */
  sources: [name: string, sha256: string][];
  tests: [name: string, sha256: string][];
  cells: Cell[];
}

export interface Scoring extends Pick<Plan, "conditions"> {
  cell: string;
  data: string;
  /** The fold that is scored on. Stored jobs and the ids of cells depend on this key. */
  range?: IndexRange;
  tag: boolean;
  replacement: Settings;
}

/** One training and its scorings, as plain data, so that a worker or another machine can run it. */
export interface Job {
  draws: Draw[];
  dev?: string;
  seed: number;
  settings: Settings;
  files: System["files"];
  scorings: Scoring[];
}

export interface Grid {
  plan: Plan;
  jobs: Job[];
  texts: Inputs["texts"];
}

interface Sample {
  size: Size;
  draws: Draw[];
}

function withoutFold(components: MixComponent[], { dataset, fold }: TestSet): MixComponent[] {
  return components.map((component) =>
    fold && component.pool.data === dataset.sha256
      ? { ...component, pool: { ...component.pool, heldOut: fold.range } }
      : component,
  );
}

/** A source's samples, the smallest first. A size that a mix's fixed amounts exceed is left out. */
function samplesOf({ components, sizes, tests }: Source, test: TestSet): Sample[] {
  const drawFor = (size: Size, other = test): Draw[] => apportion(withoutFold(components, other), size);
  // Folds may differ by a sentence, and must agree on which sizes are "all".
  const most = Math.min(
    ...tests.filter(({ name }) => name === test.name).map((fold) => sizeOf(drawFor("all", fold))),
  );
  return [...new Set(sizes.map((size): Size => (size === "all" || size >= most ? "all" : size)))]
    .map((size) => ({ size, draws: drawFor(size) }))
    .filter(({ size, draws }) => size === "all" || sizeOf(draws) === size)
    .sort((a, b) => sizeOf(a.draws) - sizeOf(b.draws));
}

class GridBuilder {
  readonly cells: Cell[] = [];
  readonly jobs = new Map<string, Job>();
  private readonly conditions: Plan["conditions"];

  constructor(conditions: Plan["conditions"]) {
    this.conditions = conditions;
  }

  add(source: Source, test: TestSet, { size, draws }: Sample, system: System, seed: number): void {
    const { parser, preprocessor, canonical, replacement } = system;
    const trainedOn = { draws, dev: source.dev?.sha256, seed };
    const scoredOn = {
      data: test.dataset.sha256,
      range: test.fold?.range,
      tag: system.hasTagger && !test.goldTags,
      conditions: this.conditions,
    };
    const training = hashOf([currentCode(), trainedOn, canonical.training]);
    const id = hashOf([training, scoredOn, canonical.replacement]);
    const job = this.jobs.get(training) ?? {
      ...trainedOn,
      settings: system.training,
      files: {},
      scorings: [],
    };
    this.jobs.set(training, job);
    Object.assign(job.files, system.files);
    if (!job.scorings.some(({ cell }) => cell === id))
      job.scorings.push({ cell: id, ...scoredOn, replacement });
    const sentences = sizeOf(draws);
    this.cells.push({
      id,
      source: source.name,
      parser,
      preprocessor,
      size,
      sentences,
      seed,
      test: test.name,
      fold: test.fold?.number,
    });
  }
}

export async function planGrid(
  loaded: LoadedSpec,
  reading: TreebankOptions & Pick<PreparationOptions, "onDownload">,
  onWarning?: (message: string) => void,
): Promise<Grid> {
  const {
    title = "Experiment",
    seeds: given = 1,
    punctuation = true,
    subtypes = false,
    targetLas,
  } = loaded.spec;
  const seeds = typeof given === "number" ? Array.from({ length: given }, (_, i) => i + 1) : new Set(given);
  const inputs = new Inputs(loaded, reading, onWarning);
  const allSystems = await planSystems(loaded, inputs, reading.onDownload);
  const sources = await readSources(loaded, inputs);
  const conditions = { punctuation, subtypes };
  const grid = new GridBuilder(conditions);
  for (const source of sources) {
    const systems = allSystems.filter(({ parser }) => source.parsers?.includes(parser) ?? true);
    const most = sizeOf(apportion(source.components, "all"));
    if (source.sizes.some((size) => size !== "all" && size > most))
      onWarning?.(
        `"${source.name}" gives only ${most} sentences, so its larger sizes are reduced to that number`,
      );
    for (const test of source.tests) {
      const samples = samplesOf(source, test);
      if (samples.length === 0)
        throw loaded.mistakeAt(
          ["sources", source.name],
          "its fixed amounts exceed every size; add a larger one",
        );
      const untrained = samples.find(({ draws }) => draws.length === 0);
      if (untrained && !systems.some(({ training }) => training.from))
        throw loaded.mistakeAt(
          ["sources", source.name],
          msg`a size of 0 needs a model to start from; add ${flag("from", "multi")}, or leave the size out`,
        );
      for (const system of systems) {
        // With nothing to train on, the seed changes nothing.
        if (untrained && system.training.from) grid.add(source, test, untrained, system, [...seeds][0]);
        for (const sample of samples.filter((other) => other !== untrained))
          for (const seed of seeds) grid.add(source, test, sample, system, seed);
      }
    }
  }
  const plan: Plan = {
    title,
    version: VERSION,
    code: currentCode(),
    spec: loaded.text,
    conditions,
    targetLas,
    datasets: [...inputs.datasets.values()],
    resources: [...inputs.resources.values()],
    sources: sources.flatMap(({ name, dataset }): Plan["sources"] =>
      dataset ? [[name, dataset.sha256]] : [],
    ),
    tests: [
      ...new Map(
        sources.flatMap(({ tests }) => tests.map(({ name, dataset }) => [name, dataset.sha256] as const)),
      ),
    ],
    cells: grid.cells,
  };
  return { plan, jobs: [...grid.jobs.values()], texts: inputs.texts };
}
