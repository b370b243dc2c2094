/** The options that all parsers share. */
import { option, type ResolvedOptions } from "../../../data/options/option.js";

export const MAX_DROPOUT = 0.9;

export const LEARNING_OPTIONS = {
  epochs: option.integer("passes over the training data", {
    defaultText: "depends on the parser",
    isCommon: true,
  }),
  learningRate: option.number("the parser's learning rate; for a network, the peak rate", {
    min: 1e-6,
    max: 1,
    defaultText: "depends on the parser",
  }),
  dropout: option.number("the parser's dropout rate; some parts of the parser use a fixed multiple of it", {
    max: MAX_DROPOUT,
    defaultText: "0.25; on an encoder 0.15 to 0.3, and in a self-contained network 0.1 to 0.35",
  }),
  patience: option.integer("stop after this many epochs without a better dev score", {
    placeholder: "epochs",
  }),
  shrinking: option.boolean(
    "train a greedy parser or a tagger faster by skipping examples with a large margin; this costs a little accuracy",
  ),
  guidelines: option.boolean("do not hold the model to the rules of UD that its training data obeys", {
    default: true,
  }),
};

export const DEFAULT_DROPOUT = 0.25;

export type LearningOptions = Partial<ResolvedOptions<typeof LEARNING_OPTIONS>>;

export const TREE_OPTIONS = {
  keepHeads: option.boolean("keep the input's heads and labels, and predict only the missing ones"),
  guidelines: option.boolean("make tags and trees obey UD's rules", {
    defaultText: "on, except for a model that was trained without them",
    negation: "write the best-scoring tags and trees, even if they break UD's rules",
  }),
  confidence: option.boolean("write each arc's probability of being right to MISC"),
  clearDeps: option.boolean("blank DEPS and drop empty nodes, which no longer match the new trees"),
};

/** What the plan decides for a linear parser. */
export interface LinearPart {
  /** Whether the parser learns from gold tags and predicted tags by turns, if the model has a tagger. */
  usesBothTags: boolean;
}

/** `approximate` starts from Eisner's tree and moves arcs, so that they may cross. It serves second order only. */
export const DECODERS = ["chu-liu-edmonds", "eisner", "approximate"] as const;

/** The graph parser and the network both take this option. */
export const DECODER_OPTION = option.choice(
  DECODERS,
  "the algorithm that finds the best tree; it applies to the neural parser too",
  {
    defaultText: "chu-liu-edmonds, or approximate at order 2",
    isFixed: true,
  },
);
