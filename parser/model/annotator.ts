/** Writes a parser's trees into sentences, and takes note of what the user should be told. */
import { setAttribute } from "../../data/conll/attributes.js";
import { BLANK, type Sentence } from "../../data/conll/sentence.js";
import { NO_HEAD } from "../../data/tree/heads.js";
import { setTree, type Tree, treeOf } from "../../data/tree/tree.js";
import { probability } from "../../models/calibration.js";
import { complete } from "../given-arcs.js";
import type { Parser } from "../parser.js";
import { joinRoots, splitRoots } from "../several-roots.js";
import { gatherEvidence } from "./confidence.js";
import type { Observations } from "./observations.js";

export interface AnnotationOptions {
  /** Keeps the heads and labels that the input has, and fills in those that are unknown. */
  keepHeads?: boolean;
  /** Writes the probability that each arc's head and label are right to MISC, as `Confidence=0.973`. */
  confidence?: boolean;
  /** Blanks DEPS and drops empty nodes, since a new tree makes the enhanced graph stale. */
  clearDeps?: boolean;
}

export class Annotator {
  private readonly parser: Parser;
  private readonly coefficients: readonly number[];

  constructor(parser: Parser, coefficients: readonly number[]) {
    this.parser = parser;
    this.coefficients = coefficients;
  }

  /** Changes the sentence in place. */
  annotate(sentence: Sentence, options: AnnotationOptions, observations?: Observations): void {
    const { words } = sentence;
    if (words.length === 0) return;
    const given = options.keepHeads ? treeOf(sentence) : undefined;
    const joined = given ? complete(this.parser, words, joinRoots(given)) : this.parser.parse(words);
    if (options.confidence) this.writeConfidence(sentence, joined, given);
    if (options.clearDeps) clearEnhancedGraph(sentence);
    const tree = splitRoots(joined);
    observations?.add(sentence, tree);
    setTree(sentence, tree);
  }

  /** An arc that the user gave, label and all, counts as certain. */
  private writeConfidence({ words }: Sentence, tree: Tree, given: Tree | undefined): void {
    gatherEvidence(this.parser, words, tree).forEach((evidence, i) => {
      const isGiven = given && given.heads[i + 1] !== NO_HEAD && given.labels[i + 1] !== BLANK;
      const confidence = isGiven ? 1 : probability(this.coefficients, evidence);
      words[i].misc = setAttribute(words[i].misc, "Confidence", confidence.toFixed(3));
    });
  }
}

function clearEnhancedGraph(sentence: Sentence): void {
  sentence.emptyNodes = [];
  for (const word of sentence.words) word.deps = BLANK;
}
