/** Works a design out for one treebank: which templates it can use, and which labels it needs. */
import { projectivize } from "../../data/transform/pseudo-projective.js";
import { type FeatureModel, formatFeatureModel } from "../../features/feature-model.js";
import { INPUT_COLUMNS } from "../../features/properties.js";
import { specialize } from "../../features/specialization.js";
import type { Design } from "../design.js";
import { LabelCounter, type LabelSet } from "../labels.js";
import { SYSTEMS } from "../transition/systems.js";
import { type Corpus, examplesOf } from "./corpus.js";

/** A column with a value in fewer words than this counts as empty. */
const LEAST_FILLED = 0.01;

export function fitFeatures(model: FeatureModel, { filled, featureNames }: Corpus): string {
  const columns = new Set(INPUT_COLUMNS.filter((column) => filled[column] >= LEAST_FILLED));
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
