/** Prepares pairs for projection: the source needs a tree, and the target's own tree is dropped. */

import { collectSentences, type Sentence, withoutTrees } from "../conll/sentence.js";
import { InputError } from "../errors/errors.js";
import { flag, msg } from "../errors/message.js";
import { treeOf } from "../tree/tree.js";
import type { SentencePair, SentencePairs } from "./parallel-text.js";

/** The part of `Model` that projection needs. */
export interface Annotator {
  parseAll(
    sentences: Sentence[],
    options: { onWarning?: (message: string) => void },
  ): AsyncIterable<Sentence>;
}

export interface AnnotationOptions {
  /** A model that parses the source, and tags it if it has no tags. */
  sourceModel?: Annotator;
  /** A model that tags the target if it has no tags. Its trees are dropped. */
  targetModel?: Annotator;
  /** Whether the target's own tags are dropped. */
  projectTags?: boolean;
  onWarning?: (message: string) => void;
}

async function prepareBatch(pairs: SentencePair[], options: AnnotationOptions): Promise<SentencePair[]> {
  async function annotated(sentences: Sentence[], model?: Annotator): Promise<Sentence[]> {
    return model ? collectSentences(model.parseAll(sentences, { onWarning: options.onWarning })) : sentences;
  }
  const sources = await annotated(
    pairs.map(({ source }) => source),
    options.sourceModel,
  );
  const targets = await annotated(
    pairs.map(({ target }) => withoutTrees(target)),
    options.targetModel,
  );
  return sources.map((source, i) => {
    treeOf(source);
    if (source.words.length > 0 && source.words.every(({ head }) => head === null))
      throw InputError.at(
        source.place ?? { file: "input" },
        msg`the source has no tree here; name the parsed side first, or give ${flag("sourceModel")}`,
      );
    return { ...pairs[i], source, target: withoutTrees(targets[i], options.projectTags) };
  });
}

/** The batch size, since a neural model is fast only on many sentences at a time. */
const PAIRS_AT_ONCE = 128;

export async function* prepare(
  pairs: SentencePairs,
  options: AnnotationOptions,
): AsyncGenerator<SentencePair> {
  const batch: SentencePair[] = [];
  for await (const pair of pairs) {
    if (batch.push(pair) === PAIRS_AT_ONCE) yield* await prepareBatch(batch.splice(0), options);
  }
  yield* await prepareBatch(batch, options);
}
