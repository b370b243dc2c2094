/** Changes of heads, which always leave a tree. */
import { BLANK, type Sentence, type Word } from "../conll/sentence.js";
import { ARC_CELLS, fixed, guessedCells, leftToModel } from "./guesses.js";

const ROOT_LABEL = "root";
const OPEN_LABEL = "dep";

/** Moves a word. The root's label cannot move with it or stay behind, so the model is then to choose the label. */
export function moved(word: Word, head: number | null): Word {
  if (head === 0 && word.head !== 0) return leftToModel({ ...word, head, deprel: ROOT_LABEL }, ["deprel"]);
  if (head !== 0 && word.head === 0)
    return leftToModel({ ...word, head, deprel: head === null ? BLANK : OPEN_LABEL }, ["deprel"]);
  return { ...word, head };
}

/** Moves a word that is in the way of an edit. Its new place is only a stand-in, until the model has parsed. */
export const displaced = (word: Word, head: number | null): Word => leftToModel(moved(word, head), ARC_CELLS);

/** Returns the words from `lower` up to, but not including, `upper`. It is empty unless `upper` is above `lower`. */
function pathUp(words: readonly Word[], lower: number, upper: number): Word[] {
  const path: Word[] = [];
  for (let id: number | null = lower; id; id = words[id - 1].head) {
    if (id === upper) return path;
    path.push(words[id - 1]);
  }
  return [];
}

/** Where the new arc would close a cycle or make a second root, an older arc gives way: the model's, if there is one. */
export function attach(sentence: Sentence, id: number, head: number): Sentence {
  const words = [...sentence.words];
  const word = words[id - 1];
  const path = pathUp(words, head, id);
  const yielding = path.findLast((other) => guessedCells(other).includes("head")) ?? path[0];
  if (yielding) words[yielding.id - 1] = displaced(yielding, word.head);
  for (const other of sentence.words)
    if (head === 0 && other.head === 0 && other !== word) words[other.id - 1] = displaced(other, id);
  // A new root takes the old one's label, which need not be UD's.
  const root = sentence.words.find((other) => other.head === 0 && other.deprel !== BLANK);
  const attached =
    head === 0 && word.head !== 0 ? { ...word, head, deprel: root?.deprel ?? ROOT_LABEL } : moved(word, head);
  words[id - 1] = fixed(attached, head === 0 ? ARC_CELLS : ["head"]);
  return { ...sentence, words };
}
