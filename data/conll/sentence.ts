/** A sentence as CoNLL-U has it. It is plain data, so that it can be written as JSON or sent to a worker. */
import type { Deprel, Upos } from "./universal.js";

/** The value of a column that is unknown or does not apply. */
export const BLANK = "_";

/** The text columns, which all three kinds of line share. */
export interface Columns {
  form: string;
  lemma: string;
  upos: Upos;
  xpos: string;
  feats: string;
  deprel: Deprel;
  deps: string;
  misc: string;
}

/** A syntactic word: a node of the tree. */
export interface Word extends Columns {
  /** The word's position in the sentence, from 1. */
  id: number;
  /** The id of the word's head: 0 for the root, null when unknown. */
  head: number | null;
  /**
   * @internal The text that stood for an unknown head, if it was not `_`. It is written back while the head stays
   * unknown.
   */
  writtenHead?: string;
}

/** A surface token, such as French "du", that stands for the words `first` to `last`. */
export interface MultiwordToken extends Columns {
  first: number;
  last: number;
  /** HEAD as written, which is `_` in valid CoNLL-U. */
  head: string;
}

/** A node that exists only in the enhanced graph, with the id `after.index`. */
export interface EmptyNode extends Columns {
  after: number;
  index: number;
  /** HEAD as written, which is `_` in valid CoNLL-U. */
  head: string;
}

/** A place in a user's file. */
export interface Place {
  file: string;
  line?: number;
}

/** A sentence of CoNLL-U, as plain data. */
export interface Sentence {
  /** The comment lines, each with its `#`. */
  comments: string[];
  words: Word[];
  multiwordTokens: MultiwordToken[];
  emptyNodes: EmptyNode[];
  /** The file and line at which the sentence was read. */
  place?: Place;
  /** For a sentence that was cut from raw text: the index of its first word in that text, as `slice` counts. */
  offset?: number;
}

/** A stream or list of sentences. Every source of trees yields this, and every consumer takes it. */
export type Sentences = Iterable<Sentence> | AsyncIterable<Sentence>;

/** Reads a stream into an array, for sentences that are needed more than once. */
export async function collectSentences(sentences: Sentences): Promise<Sentence[]> {
  const all: Sentence[] = [];
  for await (const sentence of sentences) all.push(sentence);
  return all;
}

/** Makes a sentence from words of which only some columns are known. */
export function createSentence(words: readonly (Partial<Omit<Word, "id">> & { form: string })[]): Sentence {
  return {
    comments: [],
    words: words.map((word, index) => ({
      id: index + 1,
      form: word.form,
      lemma: word.lemma ?? BLANK,
      upos: word.upos ?? BLANK,
      xpos: word.xpos ?? BLANK,
      feats: word.feats ?? BLANK,
      head: word.head ?? null,
      deprel: word.deprel ?? BLANK,
      deps: word.deps ?? BLANK,
      misc: word.misc ?? BLANK,
    })),
    multiwordTokens: [],
    emptyNodes: [],
  };
}

export function createToken(first: number, last: number, form: string, misc: string): MultiwordToken {
  return { first, last, form, ...UNTAGGED, head: BLANK, deprel: BLANK, deps: BLANK, misc };
}

/** A copy whose words can be changed without touching the original's. */
export function copySentence(sentence: Sentence): Sentence {
  return { ...sentence, words: sentence.words.map((word) => ({ ...word })) };
}

const UNTAGGED = { lemma: BLANK, upos: BLANK, xpos: BLANK, feats: BLANK };

/** A copy without heads, labels and DEPS. Empty nodes belong to the enhanced graph, so they are dropped too. */
export function withoutTrees(sentence: Sentence, dropsTags = false): Sentence {
  return {
    ...sentence,
    emptyNodes: [],
    words: sentence.words.map((word) => ({
      ...word,
      ...(dropsTags && UNTAGGED),
      head: null,
      deprel: BLANK,
      deps: BLANK,
    })),
  };
}

/** A label without its subtype: `nmod` for `nmod:poss`. */
export function universalLabel(deprel: string): string {
  const colon = deprel.indexOf(":");
  return colon < 0 ? deprel : deprel.slice(0, colon);
}

/** Returns the value of the comment `# sent_id`. */
export function sentenceIdOf({ comments }: Pick<Sentence, "comments">): string | undefined {
  return comments.map((line) => /^#\s*sent_id\s*=\s*(.*\S)/.exec(line)?.[1]).find(Boolean);
}

export function countWords(sentences: readonly Sentence[]): number {
  return sentences.reduce((sum, { words }) => sum + words.length, 0);
}
