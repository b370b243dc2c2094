/** The options that all parsers share. */
import { option, type ResolvedOptions } from "../../../data/options/option.js";

export const LEARNING_OPTIONS = {
  epochs: option.integer("passes over the training data", { defaultText: "by parser", isCommon: true }),
  learningRate: option.number("the size of an update; for a network, at its peak", {
    min: 1e-6,
    max: 1,
    defaultText: "by parser",
  }),
  dropout: option.number("the share of features or values hidden in training, where that is highest", {
    max: 0.9,
    defaultText: "0.25, or on an encoder 0.15 to 0.3",
  }),
  patience: option.integer("stop early, after this many epochs without a better dev score", {
    placeholder: "epochs",
  }),
  shrinking: option.boolean(
    "train a greedy parser or a tagger faster, for about 0.1 LAS, by skipping what it wins easily",
  ),
};

export const DEFAULT_DROPOUT = 0.25;

export type LearningOptions = Partial<ResolvedOptions<typeof LEARNING_OPTIONS>>;

export const TREE_OPTIONS = {
  keepHeads: option.boolean("leave the input's heads and labels alone, and fill in the rest"),
  confidence: option.boolean("write each arc's probability of being right to MISC"),
  clearDeps: option.boolean("blank DEPS and drop empty nodes, which the new trees make stale"),
};
