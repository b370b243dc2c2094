/** What kind of parser something is, as plain data, and how to bring one to life from it. */

import type { FunctionHeadOptions } from "../../data/transform/function-heads.js";
import { parseFeatureModel } from "../../features/templates/feature-file.js";
import type { Scopes } from "../../features/templates/feature-model.js";
import type { Perceptron } from "../../models/linear/perceptron.js";
import type { GraphDesign } from "../graph/design.js";
import { GraphLearner } from "../graph/graph-learner.js";
import { GraphParser } from "../graph/graph-parser.js";
import { GRAPH_SCOPES } from "../graph/scopes.js";
import { TreeSearch } from "../graph/tree-search.js";
import type { Voter } from "../graph/voting.js";
import type { NeuralDesign } from "../neural/design.js";
import type { LabelSet } from "../parsing/labels.js";
import type { Learner, Parser } from "../parsing/parser.js";
import { TRANSITION_SCOPES } from "../transition/anchors.js";
import type { TransitionDesign } from "../transition/design.js";
import { mirrorLearner, mirrorParser } from "../transition/right-to-left.js";
import { SYSTEMS } from "../transition/systems/systems.js";
import { TransitionLearner } from "../transition/transition-learner.js";
import { Machine } from "../transition/transition-model.js";
import { TransitionParser } from "../transition/transition-parser.js";
import { storedWeights, type Tables, type WeightSource } from "./classifier.js";

export type LinearDesign = TransitionDesign | GraphDesign;
export type Design = LinearDesign | NeuralDesign;

/** All of a linear parser but its weights. */
export interface Blueprint {
  design: LinearDesign;
  /** A specialized feature model, as text. */
  features: string;
  labels: LabelSet;
  /** Whoever builds from it applies this around the whole parser, voters and all. */
  functionHeads?: FunctionHeadOptions;
}

export function scopesOf(design: Pick<LinearDesign, "parser">): Scopes {
  return design.parser === "transition" ? TRANSITION_SCOPES : GRAPH_SCOPES;
}

/** Only a graph parser heeds `voters`. */
export function buildParser(
  { design, features, labels }: Blueprint,
  tables: Tables,
  voters: readonly Voter[] = [],
): Parser {
  const model = parseFeatureModel(features, scopesOf(design), "the model's features");
  const source = storedWeights(tables);
  if (design.parser === "graph")
    return new GraphParser(new TreeSearch(design, model, labels, source), voters);
  const parser = new TransitionParser(
    new Machine(SYSTEMS[design.system], model, labels, source),
    design.beam,
  );
  return design.rightToLeft ? mirrorParser(parser) : parser;
}

export function buildLearner(
  { design, features, labels }: Blueprint,
  source: WeightSource<Perceptron>,
): Learner {
  const model = parseFeatureModel(features, scopesOf(design), "the model's features");
  if (design.parser === "graph")
    return new GraphLearner(new TreeSearch(design, model, labels, source), design.update);
  const learner = new TransitionLearner(
    new Machine(SYSTEMS[design.system], model, labels, source),
    design.beam,
  );
  return design.rightToLeft ? mirrorLearner(learner) : learner;
}
