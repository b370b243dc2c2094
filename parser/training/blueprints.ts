/** Works a design out for one treebank: which templates it can use, and which labels it needs. */
import { projectivize, withoutMark } from "../../data/transform/pseudo-projective.js";
import { parseFeatureModel } from "../../features/feature-file.js";
import { type FeatureModel, formatFeatureModel } from "../../features/feature-model.js";
import { INPUT_COLUMNS } from "../../features/properties.js";
import { columnsRead, specialize } from "../../features/specialization.js";
import { type Blueprint, type Design, scopesOf } from "../design.js";
import { LabelCounter, type LabelSet } from "../labels.js";
import { withoutRootMark } from "../several-roots.js";
import { SYSTEMS } from "../transition/systems.js";
import { type Corpus, examplesOf } from "./corpus.js";

/** A column with a value in fewer words than this counts as empty. */
const LEAST_FILLED = 0.01;

export function fitFeatures(model: FeatureModel, { words, filled, featureNames }: Corpus): string {
  const columns = new Set(INPUT_COLUMNS.filter((column) => filled[column] >= LEAST_FILLED * words));
  return formatFeatureModel(specialize(model, { columns, featureNames: new Set(featureNames) }));
}

export function collectLabels(design: Design, corpus: Corpus, earlier?: LabelSet): LabelSet {
  const isLifted = design.parser === "transition" && SYSTEMS[design.system].isProjective;
  const counter = new LabelCounter();
  for (const { tree } of examplesOf(corpus)) {
    counter.add(tree);
    if (isLifted) counter.add(projectivize(tree));
  }
  return counter.toLabelSet(earlier);
}

/** The labels that users see, without the marks of lifted arcs and lesser roots. */
export function outputLabels({ names }: LabelSet): string[] {
  return [...new Set(names.map((name) => withoutRootMark(withoutMark(name))))].sort();
}

/** Each column that some parser reads, with the share of the words that have a value there. */
export function reliedColumns(
  blueprints: readonly Blueprint[],
  { words, filled }: Corpus,
): Record<string, number> {
  const read = blueprints.flatMap(({ design, features }) =>
    columnsRead(parseFeatureModel(features, scopesOf(design), "the model's features")),
  );
  return Object.fromEntries(read.map((column) => [column, Number((filled[column] / words).toFixed(4))]));
}
