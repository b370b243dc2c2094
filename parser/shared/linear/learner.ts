/** What a linear parser offers to its training loop. */
import type { Tree } from "../../../data/tree/tree.js";
import type { InputWord } from "../../../features/words/properties.js";
import type { Decisions } from "../../../models/linear/shrinking.js";

/** A word takes about three decisions: a label, a shift and an arc. */
export const DECISIONS_PER_WORD = 3;

export interface Learner {
  /** Learns from one sentence, whose tree may be partial. The learner may skip some of its `decisions`. */
  learn(words: readonly InputWord[], gold: Tree, epoch: number, decisions?: Decisions): void;
}
