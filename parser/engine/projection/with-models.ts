/** Alignment and projection, with the steps that need an encoder or a parser. Those steps are loaded on demand. */

import type { Sentence } from "../../../data/conll/sentence.js";
import { UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import { type Options, option } from "../../../data/options/option.js";
import * as alignment from "../../../data/projection/alignment/align.js";
import type { Link } from "../../../data/projection/alignment/links.js";
import * as scoring from "../../../data/projection/alignment/score.js";
import type { SentencePair, SentencePairs } from "../../../data/projection/parallel-text.js";
import * as projection from "../../../data/projection/project.js";
import type { PreparationOptions } from "../../shared/contract/stage.js";
import { MAX_THREADS } from "../batch/parse-treebank.js";

const ENCODER = {
  encoder: option.text(
    "also link words that are similar under this multilingual encoder, such as FacebookAI/xlm-roberta-base",
    {
      placeholder: "name|folder",
    },
  ),
};

export const REPARSING_OPTIONS = {
  threads: option.integer(
    "the number of threads that train the parser; the trees are the same with any number",
    {
      max: MAX_THREADS,
      defaultText: "1; on the command line, one per core, up to 4",
    },
  ),
};

export const ALIGNMENT_OPTIONS = { ...alignment.ALIGNMENT_OPTIONS, ...ENCODER };
export const WRITTEN_PROJECTION_OPTIONS = { ...projection.WRITTEN_PROJECTION_OPTIONS, ...ENCODER };

interface EncoderOptions extends Pick<PreparationOptions, "onDownload"> {
  /** The name or folder of a multilingual encoder, whose word similarities are added to the aligner's statistics. */
  encoder?: string;
}

/** The options of `align`. */
export interface AlignmentOptions extends alignment.AlignmentOptions, EncoderOptions {}
/** The options of `scoreAlignment`. */
export interface AlignmentScoringOptions extends scoring.AlignmentScoringOptions, EncoderOptions {}
/** The options of `project`. */
export interface ProjectionOptions
  extends projection.ProjectionOptions,
    EncoderOptions,
    Options<typeof REPARSING_OPTIONS> {}

async function* encoded(pairs: SentencePairs, options: AlignmentOptions): AsyncGenerator<SentencePair> {
  const { encoder, alignments = [] } = options;
  if (encoder === undefined) return yield* pairs;
  if (alignments.length > 0)
    throw new UsageError(msg`${flag("encoder")} does nothing with ${flag("alignments")}; leave one out`);
  yield* (await import("./similarities.js")).withSimilarities(pairs, encoder, options);
}

async function* reparse(
  trees: AsyncIterable<projection.ProjectedTree>,
  threads?: number,
): AsyncGenerator<Sentence> {
  yield* (await import("./reparsing.js")).reparse(trees, threads);
}

/** Yields the word alignment of each pair of sentences. */
export function align(pairs: SentencePairs, options: AlignmentOptions = {}): AsyncGenerator<Link[]> {
  return alignment.align(encoded(pairs, options), options);
}

/** Aligns the pairs, and scores the first of them against `gold`, a Pharaoh file. The rest serve only for learning. */
export function scoreAlignment(
  pairs: SentencePairs,
  gold: string,
  options: AlignmentScoringOptions = {},
): Promise<scoring.AlignmentScores> {
  return scoring.scoreAlignment(encoded(pairs, options), gold, options);
}

/**
 * Projects each source tree onto its translation. All pairs are read, and kept on disk, before the first tree is
 * yielded. A pair with an empty side gives no tree.
 */
export function project(pairs: SentencePairs, options: ProjectionOptions = {}): AsyncGenerator<Sentence> {
  return projection.project(encoded(pairs, options), options, (trees) => reparse(trees, options.threads));
}
