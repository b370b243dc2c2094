/** What every kind of parser offers to the decoding step: its scores of a sentence, and a search over them. */
import type { Heads } from "../../../data/tree/heads.js";
import type { Tree } from "../../../data/tree/tree.js";
import type { InputWord } from "../../../features/words/properties.js";
import type { ArcConstraints } from "./constraints.js";
import type { LabelChooser } from "./labels.js";

/** A tree that may have no labels yet. */
export interface Draft {
  heads: Heads;
  labels?: string[];
}

/** Chooses a label from the scores of one word's arc, and returns its class. */
export type ChooseLabel = (word: number, head: number, scores: Float32Array) => number;

/** The other arcs that one word could have. Costs and scores are on the scale of a perceptron's margins. */
export interface WordAlternatives {
  /** No other head costs less than this. It spares the work of `headCosts` where a cheaper change is known. */
  margin: number;
  /** Returns, for each node, how far the tree's score falls if the word hangs there. */
  headCosts(): number[];
  /** Returns the scores of the labels under that head. They are valid until the next call. */
  labelScores(head: number): Float32Array;
}

export type Alternatives = (word: number) => WordAlternatives;

/** A parser's scores of one sentence. They are valid until the parser reads another. */
export interface SentenceScores {
  /**
   * Finds the best tree with one root, and follows the constraints as far as the parser's search allows. The draft has
   * labels only if the search itself depends on them.
   */
  search(): Draft;
  /**
   * Calls `choose` once for each word of the tree. Later scores may depend on earlier choices. If `headMargins` is given,
   * it is filled with how far each word's head outscores the next best.
   */
  scoreTree(tree: Draft, choose: ChooseLabel, headMargins?: Float32Array): void;
  /** Returns what it costs to give each word of the tree another head or label. */
  alternatives(tree: Tree): Alternatives;
}

export interface Parser {
  readonly labels: LabelChooser;
  /** Returns the label that a class stands for in the output, without the marks that only this parser uses. */
  labelOf(id: number): string;
  read(words: readonly InputWord[], constraints?: ArcConstraints): SentenceScores;
}
