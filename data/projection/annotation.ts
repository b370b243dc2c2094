/** Readies pairs for projection: the source needs a tree, and the target must lose its own. */
import { BLANK, type Sentence } from "../conll/sentence.js";
import { InputError } from "../errors.js";
import { treeOf } from "../tree/tree.js";
import type { SentencePair } from "./parallel-text.js";

/** A `Model` is one. */
export interface Annotator {
  parse(sentence: Sentence, options: { onWarning?: (message: string) => void }): Sentence;
}

export interface AnnotationOptions {
  /** Parses the source, and tags it if it has no tags. */
  sourceModel?: Annotator;
  /** Tags the target if it has no tags. Its trees are dropped. */
  targetModel?: Annotator;
  onWarning?: (message: string) => void;
}

/** Empty nodes belong to the enhanced graph, and go with it. */
function withoutTrees(sentence: Sentence): Sentence {
  return {
    ...sentence,
    emptyNodes: [],
    words: sentence.words.map((word) => ({ ...word, head: null, deprel: BLANK, deps: BLANK })),
  };
}

export function prepare(
  pair: SentencePair,
  { sourceModel, targetModel, onWarning }: AnnotationOptions,
): SentencePair {
  const annotated = (sentence: Sentence, model?: Annotator): Sentence =>
    model && sentence.words.length > 0 ? model.parse(sentence, { onWarning }) : sentence;
  const source = annotated(pair.source, sourceModel);
  treeOf(source);
  if (source.words.length > 0 && source.words.every(({ head }) => head === null))
    throw InputError.at(
      source.place ?? { file: "input" },
      "the source has no tree here; name the parsed side first, or give --source-model",
    );
  return { source, target: withoutTrees(annotated(withoutTrees(pair.target), targetModel)) };
}
