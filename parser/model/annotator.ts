/** Writes a parser's trees into sentences, and takes note of what the user should be told. */
import { setAttribute } from "../../data/conll/attributes.js";
import { BLANK, type Sentence } from "../../data/conll/sentence.js";
import { UsageError } from "../../data/errors/errors.js";
import { NO_HEAD } from "../../data/tree/heads.js";
import { setTree, type Tree, treeOf } from "../../data/tree/tree.js";
import { probability } from "../../models/calibration/calibration.js";
import type { Runtime } from "../../models/neural/onnx/runtime.js";
import type { Network } from "../neural/network.js";
import { gatherEvidence } from "../parsing/confidence.js";
import { complete } from "../parsing/given-arcs.js";
import type { Parser } from "../parsing/parser.js";
import { joinRoots, splitRoots } from "../parsing/several-roots.js";
import { assembleParser } from "./assembly.js";
import type { ModelContent } from "./model-file.js";
import type { Observations } from "./observations.js";
import { type Prepared, type PreprocessingOptions, Preprocessor } from "./preprocessor.js";

export interface AnnotationOptions extends PreprocessingOptions {
  /** Predicts tags and lemmas as `tag` does, and leaves the tree as it is. */
  tagOnly?: boolean;
  /** Keeps the heads and labels that the input has, and fills in those that are unknown. */
  keepHeads?: boolean;
  /** Writes the probability that each arc's head and label are right to MISC, as `Confidence=0.973`. */
  confidence?: boolean;
  /** Blanks DEPS and drops empty nodes, since a new tree makes the enhanced graph stale. */
  clearDeps?: boolean;
}

export class Annotator {
  private readonly parser: Parser;
  private readonly network: Network | undefined;
  private readonly coefficients: readonly number[];
  private readonly preprocessor: Preprocessor;

  constructor(content: ModelContent, runtime?: Runtime) {
    const { parser, network } = assembleParser(content.info, content, runtime);
    this.parser = parser;
    this.network = network;
    this.coefficients = content.info.confidence.coefficients;
    this.preprocessor = new Preprocessor(content);
  }

  /** Throws if the model cannot do what the options ask. */
  check(options: AnnotationOptions): void {
    if (options.tagOnly && (options.keepHeads || options.confidence || options.clearDeps)) {
      throw new UsageError(
        "--tag-only makes no trees; leave out --keep-heads, --confidence and --clear-deps",
      );
    }
    this.preprocessor.check(options.tagOnly ? { ...options, tag: true } : options);
  }

  /** Changes the sentence in place. */
  annotate(sentence: Sentence, options: AnnotationOptions, observations?: Observations): void {
    if (sentence.words.length > 0)
      this.finish(sentence, this.prepare(sentence, options), options, observations);
  }

  /** The same for many sentences, which a network reads in batches. */
  async annotateAll(
    all: readonly Sentence[],
    options: AnnotationOptions,
    observations?: Observations,
  ): Promise<void> {
    const { network } = this;
    if (!network) {
      for (const sentence of all) this.annotate(sentence, options, observations);
      return;
    }
    const sentences = all.filter(({ words }) => words.length > 0);
    const prepared = sentences.map((sentence) => this.prepare(sentence, options));
    await network.readEach(
      prepared.map(({ seen }) => seen),
      (i) => this.finish(sentences[i], prepared[i], options, observations),
    );
    if (observations && !(await network.hasRuntime())) observations.lacksRuntime = true;
  }

  private prepare({ words }: Sentence, options: AnnotationOptions): Prepared {
    return this.preprocessor.prepare(words, options.tagOnly ? { ...options, tag: true } : options);
  }

  private finish(
    sentence: Sentence,
    { seen: words, isTagged, reviseTags }: Prepared,
    options: AnnotationOptions,
    observations?: Observations,
  ): void {
    if (this.network) reviseTags?.(this.network.read(words));
    if (options.tagOnly) {
      observations?.add(sentence, isTagged);
      return;
    }
    const given = options.keepHeads ? treeOf(sentence) : undefined;
    const joined = given ? complete(this.parser, words, joinRoots(given)) : this.parser.parse(words);
    if (options.confidence) this.writeConfidence(sentence, gatherEvidence(this.parser, words, joined), given);
    if (options.clearDeps) clearEnhancedGraph(sentence);
    const tree = splitRoots(joined);
    observations?.add(sentence, isTagged, tree);
    setTree(sentence, tree);
  }

  /** An arc that the user gave, label and all, counts as certain. */
  private writeConfidence({ words }: Sentence, evidences: number[][], given: Tree | undefined): void {
    evidences.forEach((evidence, i) => {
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
