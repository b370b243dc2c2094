/** A sentence on its way through the stages. */
import type { Sentence } from "../../../data/conll/sentence.js";
import type { Tree } from "../../../data/tree/tree.js";
import type { InputWord, SeenColumn } from "../../../features/words/properties.js";

/** CoNLL-U's columns, and the word's cluster. */
export type Column = SeenColumn | "head" | "deprel" | "deps" | "misc";

/** A training sentence: its words from the first, and its tree by node, with the root as node 0. */
export interface Example {
  words: InputWord[];
  tree: Tree;
}

/** A sentence on its way through the stages. A stage that has more to tell a later one extends this. */
export interface Instance {
  sentence: Sentence;
  /** The forms with the typography of the training data, if that differs from their own. */
  forms?: string[];
  /** Each changes how the parser sees a word, while the output keeps the word as it is. */
  views: ((word: InputWord, index: number) => InputWord)[];
  /** Whether every word's tags were predicted, so that an empty column is no fault of the input. */
  isTagged?: boolean;
  /** Of its arcs, from a model that says when it is guessing. */
  confidences?: number[];
  /** The right answers, for a sentence of the dev set. */
  gold?: Example;
}

export function instanceOf(sentence: Sentence): Instance {
  return { sentence, views: [] };
}

export function formsOf({ sentence, forms }: Instance): string[] {
  return forms ?? sentence.words.map(({ form }) => form);
}

/** The words as the parser sees them. */
export function viewedWords({ sentence, views }: Instance): readonly InputWord[] {
  return views.reduce<readonly InputWord[]>((words, view) => words.map(view), sentence.words);
}
