/** A spec's sources and test sets, with their files read. */
import type { LoadedSpec, SpecPath } from "../spec/load-spec.js";
import type { Files, Size } from "../spec/schema.js";
import { isMapping, unknown } from "../spec/values.js";
import { converted, parsed, projected, synthesized } from "./bootstrapped.js";
import type { Dataset, Inputs } from "./inputs.js";
import { foldOf, type IndexRange, type MixComponent, type Pool } from "./samples.js";

export interface TestSet {
  name: string;
  dataset: Dataset;
  goldTags?: boolean;
  /** The fold's number from 1, and the range of the dataset that is scored on. Set only in cross-validation. */
  fold?: { number: number; range: IndexRange };
}

export interface Source {
  name: string;
  /** The source's own dataset. A mix has none. */
  dataset?: Dataset;
  components: MixComponent[];
  sizes: Size[];
  /** The parsers to train on this source; all of them if absent. */
  parsers?: string[];
  dev?: Dataset;
  tests: TestSet[];
}

const CROSS_VALIDATION = "cross-validation";

const poolOf = ({ sha256, sentences }: Dataset): Pool => ({ data: sha256, total: sentences });

export async function readSources({ spec, mistakeAt }: LoadedSpec, inputs: Inputs): Promise<Source[]> {
  const entries = Object.entries(spec.sources).map(
    ([name, source]) =>
      [name, typeof source === "string" || Array.isArray(source) ? { train: source } : source] as const,
  );
  const datasets = new Map<string, Dataset>();
  for (const [name, source] of entries) {
    if ("train" in source) datasets.set(name, await inputs.dataset(["sources", name, "train"], source.train));
    if ("synth" in source)
      datasets.set(name, await synthesized(inputs, ["sources", name, "synth"], source.synth));
    if ("convert" in source)
      datasets.set(name, await converted(inputs, ["sources", name, "convert"], source.convert));
    if ("project" in source)
      datasets.set(name, await projected(inputs, ["sources", name, "project"], source.project));
    if ("parse" in source) datasets.set(name, await parsed(inputs, ["sources", name, "parse"], source.parse));
  }

  function datasetOf(name: string, at: SpecPath): Dataset {
    const dataset = datasets.get(name);
    if (dataset) return dataset;
    if (Object.hasOwn(spec.sources, name))
      throw mistakeAt(at, `"${name}" is a mix; name a source that is not a mix`);
    throw mistakeAt(at, unknown("source", name, Object.keys(spec.sources)));
  }

  function folds({
    folds: count,
    source = entries[0][0],
  }: NonNullable<typeof spec.crossValidation>): TestSet[] {
    const dataset = datasetOf(source, ["crossValidation", "source"]);
    if (count > dataset.sentences)
      throw mistakeAt(
        ["crossValidation", "folds"],
        `"${source}" has only ${dataset.sentences} sentences; give fewer folds`,
      );
    return Array.from({ length: count }, (_, i) => ({
      name: CROSS_VALIDATION,
      dataset,
      fold: { number: i + 1, range: foldOf(dataset.sentences, i, count) },
    }));
  }

  const common: TestSet[] = spec.crossValidation ? folds(spec.crossValidation) : [];
  function checkFree(name: string, at: SpecPath): void {
    if (common.some((test) => test.name === name))
      throw mistakeAt(at, `two test sets would be named "${name}"; rename one`);
  }
  for (const [name, test] of Object.entries(spec.tests ?? {})) {
    const { file, goldTags }: { file: Files; goldTags?: boolean } = isMapping(test) ? test : { file: test };
    checkFree(name, ["tests", name]);
    common.push({ name, dataset: await inputs.dataset(["tests", name], file), goldTags });
  }

  const sources: Source[] = [];
  for (const [name, source] of entries) {
    const at = ["sources", name];
    const {
      dev = spec.dev,
      test,
      sizes = spec.sizes ?? ["all"],
      parsers,
    }: { dev?: Files; test?: Files; sizes?: Size[]; parsers?: string[] } = { ...source };
    if (sizes.length === 0) continue;
    const known = Object.keys(spec.parsers ?? { default: {} });
    const stray = parsers?.find((parser) => !known.includes(parser));
    if (stray !== undefined) throw mistakeAt([...at, "parsers"], unknown("parser", stray, known));
    const mix = "mix" in source ? Object.entries(source.mix) : [[name, { share: 1 }] as const];
    if (mix.every(([, amount]) => "added" in amount))
      throw mistakeAt(
        [...at, "mix"],
        "every part of the mix is added on top, so the mix has no size; give one part a share",
      );
    if (test !== undefined) checkFree(name, [...at, "test"]);
    const own = test === undefined ? [] : [{ name, dataset: await inputs.dataset([...at, "test"], test) }];
    if (own.length + common.length === 0)
      throw mistakeAt(at, "there is nothing to score on; add tests or crossValidation");
    sources.push({
      name,
      dataset: datasets.get(name),
      components: mix.map(([part, amount]) => ({
        pool: poolOf(datasetOf(part, [...at, "mix", part])),
        ...amount,
      })),
      sizes,
      parsers,
      dev:
        dev === undefined ? undefined : await inputs.dataset("dev" in source ? [...at, "dev"] : ["dev"], dev),
      tests: [...own, ...common],
    });
  }
  if (sources.length === 0)
    throw mistakeAt(["sources"], "no source has any size, so there is nothing to train");
  return sources;
}
