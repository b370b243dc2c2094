import { option } from "../../../data/options/option.js";
import { LINEAR_OPTIONS } from "../../shared/linear/linear-parser.js";
import { LEARNING_OPTIONS, type LinearPart } from "../../shared/parsing/options.js";
import { NETWORK_TRAINING_OPTIONS, type NetworkPart } from "../neural/options.js";

/** The options that every preset takes. Each goes to the members that have it. */
export const LINEAR_ENSEMBLE_OPTIONS = {
  pruning: option.boolean("parse faster by pruning low-scoring heads and hypotheses", {
    defaultText: "on",
    negation: "keep all heads and hypotheses in the search",
    isFixed: true,
    needs: ["preset"],
  }),
  ...LEARNING_OPTIONS,
  margin: LINEAR_OPTIONS.margin,
};

export const ENSEMBLE_OPTIONS = {
  preset: option.choice(
    ["accurate", "best"],
    "train an ensemble of parsers, which is slower and more accurate",
    {
      isCommon: true,
      isFixed: true,
    },
  ),
  ...LINEAR_ENSEMBLE_OPTIONS,
  ...NETWORK_TRAINING_OPTIONS,
};

/** What the plan decides for an ensemble. It has a `network` only if one votes in it. */
export interface EnsemblePart extends LinearPart {
  network?: NetworkPart;
}
