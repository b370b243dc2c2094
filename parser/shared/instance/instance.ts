/** A sentence on its way through the stages. */
import type { Sentence } from "../../../data/conll/sentence.js";
import type { Tree } from "../../../data/tree/tree.js";
import type { InputWord, SeenColumn } from "../../../features/words/properties.js";
import { type AttributeHolder, AttributeMap } from "./attribute.js";

/** CoNLL-U's columns, the word's cluster, and the sentence's comments. */
export type Column = SeenColumn | "head" | "deprel" | "deps" | "misc" | "comments";

/** A training sentence. `words` is indexed from 0, and `tree` by node, with the root as node 0. */
export interface Example extends AttributeHolder {
  /** A word has `misc` and `deps` only in a model with a user's own stage. */
  words: InputWord[];
  tree: Tree;
  /** The sentence's comments. They are kept only for a user's own stage, and for a trainer that reads them. */
  comments?: string[];
}

/** A sentence on its way through the stages. A stage that has more to tell a later one provides an attribute. */
export interface Instance extends AttributeHolder {
  sentence: Sentence;
  /** @internal On the first sentence of a batch, the text's sentences before it, as far back as a stage looks. */
  preceding?: readonly Sentence[];
  /** The forms rewritten in the letters and the typography of the training data. Absent if that changes none of them. */
  forms?: string[];
  /** Each function changes how the parser sees a word's columns, while the output keeps the word as it is. */
  views: ((word: InputWord, index: number) => InputWord)[];
  /** Whether every word's tags were predicted, so that an empty column is no fault of the input. */
  isTagged?: boolean;
  /** The confidence of each word's arc. Only multilingual models set it. */
  confidences?: number[];
  /** The gold annotation, if this is a sentence of the dev set. */
  gold?: Example;
}

export function instanceOf(sentence: Sentence): Instance {
  return { sentence, views: [], attributes: new AttributeMap() };
}

export function formsOf({ sentence, forms }: Instance): string[] {
  return forms ?? sentence.words.map(({ form }) => form);
}

/** Returns the words as the parser sees them. */
export function viewedWords({ sentence, views }: Instance): readonly InputWord[] {
  return views.reduce<readonly InputWord[]>((words, view) => words.map(view), sentence.words);
}
