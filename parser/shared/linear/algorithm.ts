/** What training needs to know of one kind of linear parser. */
import type { Tree } from "../../../data/tree/tree.js";
import type { FeatureModel, Scopes } from "../../../features/templates/feature-model.js";
import type { Perceptron } from "../../../models/linear/perceptron.js";
import type { Tables, WeightSource } from "../../../models/linear/tables.js";
import type { Parser } from "../decoding/parser.js";
import type { Learner } from "./learner.js";
import type { LinearSpec } from "./linear-parser.js";

/** What follows from a parser's settings. */
export interface LinearDefaults {
  description: string;
  /** The text of its default feature model, and the sections of it that are used. */
  features: string;
  sections: string[];
  epochs: number;
  /** Of one epoch, in those of a greedy parser. */
  cost: number;
  /** That of the main classifier. */
  learningRate: number;
  typicalConfidence: readonly number[];
}

export interface LinearAlgorithm<Settings> {
  scopes: Scopes;
  defaults(settings: Settings): LinearDefaults;
  /** The feature models that are for this kind alone: by name, and from another program's XML. */
  bundledFeatures?: ReadonlyMap<string, string>;
  importFeatures?(xml: string, file: string): Promise<FeatureModel>;
  /** The trees whose labels it must be able to give, to learn this one. */
  targetTrees?(tree: Tree, settings: Settings): Tree[];
  createLearner(spec: LinearSpec<Settings>, source: WeightSource<Perceptron>): Learner;
  createParser(spec: LinearSpec<Settings>, tables: Tables): Parser;
}
