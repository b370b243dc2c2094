/** Works a design out for one treebank: which templates it can use, and which labels it needs. */

import { InputError } from "../../data/errors/errors.js";
import type { DelexOptions } from "../../data/transform/delexicalize.js";
import {
  type FunctionHeadOptions,
  toFunctionHeads,
  withoutFlipMark,
} from "../../data/transform/function-heads.js";
import { projectivize, withoutMark } from "../../data/transform/pseudo-projective.js";
import { type FeatureModel, formatFeatureModel } from "../../features/templates/feature-model.js";
import { specialize } from "../../features/templates/specialization.js";
import { INPUT_COLUMNS, type SeenColumn } from "../../features/words/properties.js";
import { type Corpus, examplesOf } from "../corpus/corpus.js";
import type { Design } from "../linear/design.js";
import { LabelCounter, type LabelSet } from "../parsing/labels.js";
import { withoutRootMark } from "../parsing/several-roots.js";
import { SYSTEMS } from "../transition/systems/systems.js";

/** A column with a value in fewer words than this counts as empty. */
const LEAST_FILLED = 0.01;

export function filledColumns({ words, filled }: Corpus): Set<SeenColumn> {
  return new Set(INPUT_COLUMNS.filter((column) => filled[column] >= LEAST_FILLED * words));
}

/** What the parsers may read. Delexicalizing hides columns from them alone, so the output keeps the user's words. */
export function visibleColumns(
  corpus: Corpus,
  delex: DelexOptions | undefined,
  hasClusters: boolean,
): Set<SeenColumn> {
  const filled = filledColumns(corpus);
  if (!delex) return hasClusters ? filled.add("cluster") : filled;
  if (!filled.has("upos"))
    throw new InputError("--delex leaves the parser only UPOS, and the training data has none");
  return new Set(delex.keepFeats && filled.has("feats") ? ["upos", "feats"] : ["upos"]);
}

export function fitFeatures(model: FeatureModel, { featureNames }: Corpus, columns: Set<SeenColumn>): string {
  return formatFeatureModel(specialize(model, { columns, featureNames: new Set(featureNames) }));
}

export function collectLabels(
  { design, functionHeads }: { design: Design; functionHeads?: FunctionHeadOptions },
  corpus: Corpus,
  earlier?: LabelSet,
): LabelSet {
  const isLifted = design.parser === "transition" && SYSTEMS[design.system].isProjective;
  const counter = new LabelCounter();
  for (const { words, tree: given } of examplesOf(corpus)) {
    const tree = functionHeads ? toFunctionHeads(words, given, functionHeads) : given;
    counter.add(tree);
    if (isLifted) counter.add(projectivize(tree));
  }
  return counter.toLabelSet(earlier);
}

/** The labels that users see, without the marks of lifted arcs, flipped arcs and lesser roots. */
export function outputLabels(labels: LabelSet, functionHeads?: FunctionHeadOptions): string[] {
  const names = labels.names.map((name) => withoutRootMark(withoutMark(name)));
  return [...new Set(functionHeads && !functionHeads.unmarked ? names.map(withoutFlipMark) : names)].sort();
}

/** Each input column among those that some parser reads, with the share of the words that have a value there. */
export function reliedColumns(
  read: readonly SeenColumn[],
  { words, filled }: Corpus,
): Record<string, number> {
  const columns = read.filter((column) => column !== "cluster");
  return Object.fromEntries(columns.map((column) => [column, Number((filled[column] / words).toFixed(4))]));
}
