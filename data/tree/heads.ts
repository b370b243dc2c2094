import type { Sentence } from "../conll/sentence.js";

/**
 * A tree over n words, as n + 1 numbers: `heads[d]` governs word d. Node 0 is the artificial root.
 * It has NO_HEAD, as has any word whose head is unknown.
 */
export type Heads = Int32Array;

export const NO_HEAD = -1;

export function headsOf(sentence: Pick<Sentence, "words">): Heads {
  const { words } = sentence;
  const heads = new Int32Array(words.length + 1);
  heads[0] = NO_HEAD;
  for (let i = 0; i < words.length; i++) heads[i + 1] = words[i].head ?? NO_HEAD;
  return heads;
}
