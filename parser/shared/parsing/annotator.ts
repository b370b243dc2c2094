/** Writes a parser's trees into sentences. */

import { setAttribute } from "../../../data/conll/attributes.js";
import { BLANK, type Sentence } from "../../../data/conll/sentence.js";
import { flag, msg } from "../../../data/errors/message.js";
import type { Warn } from "../../../data/errors/warnings.js";
import type { Options } from "../../../data/options/option.js";
import { NO_HEAD } from "../../../data/tree/heads.js";
import { setTree, type Tree, treeOf } from "../../../data/tree/tree.js";
import type { InputWord } from "../../../features/words/properties.js";
import { probability } from "../../../models/calibration/calibration.js";
import { isMultilingual } from "../../stages/language/options.js";
import { type Instance, viewedWords } from "../contract/instance.js";
import type { Manifest } from "../contract/manifest.js";
import type { Annotator } from "../contract/stage.js";
import { joinRoots, splitRoots } from "../corpus/several-roots.js";
import { decode } from "../decoding/decode.js";
import type { Parser } from "../decoding/parser.js";
import { confidenceFeatures } from "./confidence.js";
import type { TREE_OPTIONS } from "./options.js";
import { type ParserWrapper, wrapped } from "./tree-transform.js";

export type TreeOptions = Options<typeof TREE_OPTIONS> & { tag?: boolean; tagOnly?: boolean };

export interface ParsedInstance extends Instance {
  /** From the stages that reshape trees. */
  wrappers?: ParserWrapper[];
  /** For a dev sentence: what the confidence of each arc goes by. */
  predictors?: number[][];
}

export const STALE_DEPS = msg`the input has DEPS, which the new trees make stale; pass ${flag("clearDeps")} to blank them`;

export class TreeAnnotator implements Annotator<TreeOptions> {
  readonly reads: Record<string, number>;
  private readonly parser: Parser;
  private readonly coefficients: readonly number[];
  /** A multilingual model is given text in any language, and must know when it is guessing. */
  private readonly isWatched: boolean;

  constructor(parser: Parser, info: Manifest) {
    const { columns, confidence } = info;
    this.isWatched = isMultilingual(info);
    this.parser = parser;
    this.reads = columns;
    this.coefficients = confidence.coefficients;
  }

  annotate(batch: readonly ParsedInstance[], options: TreeOptions, warn?: Warn): void {
    for (const instance of batch) this.parse(instance, viewedWords(instance), options, warn);
  }

  treeMaker(options: TreeOptions): ((words: readonly InputWord[]) => Tree) | undefined {
    if (this.isWatched || options.tagOnly || options.keepHeads || options.confidence || options.clearDeps)
      return undefined;
    return (words) => splitRoots(decode(this.parser, words));
  }

  protected parse(
    instance: ParsedInstance,
    words: readonly InputWord[],
    options: TreeOptions,
    warn?: Warn,
  ): void {
    if (options.tagOnly) return;
    const { sentence } = instance;
    const parser = wrapped(this.parser, instance.wrappers);
    const given = options.keepHeads ? treeOf(sentence) : undefined;
    const joined = decode(parser, words, given && joinRoots(given));
    if (instance.gold) instance.predictors = confidenceFeatures(parser, words, joined);
    if (options.confidence || this.isWatched) {
      const confidences = this.confidencesOf(confidenceFeatures(parser, words, joined), given);
      if (this.isWatched) instance.confidences = confidences;
      if (options.confidence) writeConfidences(sentence, confidences);
    }
    if (options.clearDeps) clearEnhancedGraph(sentence);
    const tree = splitRoots(joined);
    if (warn && outdatesDeps(sentence, tree)) warn(STALE_DEPS);
    setTree(sentence, tree);
  }

  /** An arc that the user gave, label and all, counts as certain. */
  private confidencesOf(features: number[][], given: Tree | undefined): number[] {
    return features.map((predictors, i) => {
      const isGiven = given && given.heads[i + 1] !== NO_HEAD && given.labels[i + 1] !== BLANK;
      return isGiven ? 1 : probability(this.coefficients, predictors);
    });
  }
}

function writeConfidences({ words }: Sentence, confidences: readonly number[]): void {
  for (const [i, word] of words.entries())
    word.misc = setAttribute(word.misc, "Confidence", confidences[i].toFixed(3));
}

function outdatesDeps({ words }: Sentence, { heads, labels }: Tree): boolean {
  return (
    words.some(({ deps }) => deps !== BLANK) &&
    words.some(({ head, deprel }, i) => head !== heads[i + 1] || deprel !== labels[i + 1])
  );
}

function clearEnhancedGraph(sentence: Sentence): void {
  sentence.emptyNodes = [];
  for (const word of sentence.words) word.deps = BLANK;
}
