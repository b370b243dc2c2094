/** What training needs to know of one kind of linear parser. */
import type { Tree } from "../../../data/tree/tree.js";
import type { FeatureModel, Scopes } from "../../../features/templates/feature-model.js";
import type { Perceptron } from "../../../models/linear/perceptron.js";
import type { Tables, WeightSource } from "../../../models/linear/tables.js";
import type { Parser } from "../decoding/parser.js";
import type { Learner } from "./learner.js";
import type { LinearSpec } from "./linear-parser.js";

/** The defaults that follow from a parser's settings. */
export interface LinearDefaults {
  description: string;
  /** The text of the default feature model, and the names of the sections that are used. */
  features: string;
  sections: string[];
  epochs: number;
  /** The cost of one epoch, in epochs of a greedy parser. */
  cost: number;
  /** The learning rate of the main classifier. */
  learningRate: number;
  typicalConfidence: readonly number[];
}

export interface LinearAlgorithm<Settings> {
  scopes: Scopes;
  defaults(settings: Settings): LinearDefaults;
  /** The bundled feature models that only this kind of parser takes, by name. */
  bundledFeatures?: ReadonlyMap<string, string>;
  /** Converts a feature model from MaltParser's XML. */
  importFeatures?(xml: string, file: string): Promise<FeatureModel>;
  /** Returns the trees whose labels the parser must know in order to learn `tree`. */
  targetTrees?(tree: Tree, settings: Settings): Tree[];
  createLearner(spec: LinearSpec<Settings>, source: WeightSource<Perceptron>): Learner;
  createParser(spec: LinearSpec<Settings>, tables: Tables): Parser;
}
