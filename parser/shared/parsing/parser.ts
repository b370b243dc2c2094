/** What every kind of parser offers. */
import type { Heads } from "../../../data/tree/heads.js";
import type { Tree } from "../../../data/tree/tree.js";
import type { InputWord } from "../../../features/words/properties.js";
import type { Decisions } from "../../../models/linear/shrinking.js";

/** A parser's view of a tree that it is shown. A margin says by how much it prefers a choice to the next best. */
export interface Margins {
  labels: string[];
  labelMargins: Float32Array;
  /** Negative where it would have attached the word elsewhere. */
  headMargins: Float32Array;
}

export interface Parser {
  /** A tree with one root. It follows the known heads of `constraints` as far as the parser's search allows. */
  parse(words: readonly InputWord[], constraints?: Heads): Tree;
  margins(words: readonly InputWord[], tree: Tree): Margins;
}

/** A label, a shift and an arc. */
export const DECISIONS_PER_WORD = 3;

export interface Learner {
  /** Learns from one sentence, whose tree may be partial. It may skip some of its `decisions`. */
  learn(words: readonly InputWord[], gold: Tree, epoch: number, decisions?: Decisions): void;
}
