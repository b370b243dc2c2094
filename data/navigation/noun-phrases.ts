/** Base noun phrases in a tree of UD: a noun with its determiners, adjectives and the like, but no clause or preposition. */
import { universalLabel, type Word } from "../conll/sentence.js";
import { setOf } from "../conll/universal.js";
import { breadthFirst } from "../tree/traversal.js";

const NOMINALS = setOf("NOUN PROPN PRON");
/** The labels of the dependents that belong to a noun's phrase. */
const MODIFIERS = setOf("amod clf compound det fixed flat goeswith nmod:desc nmod:poss nummod");
/** A modifier stays outside if it has such a dependent, as "proud" does in "a man proud of his work". */
const CLAUSES_AND_OBJECTS = setOf("acl advcl ccomp iobj obj obl xcomp");

/** Returns the ids of the words in the phrase of the word `id`, which are adjacent, or undefined if it is no noun. */
export function nounPhraseOf(
  words: readonly Word[],
  dependents: readonly number[][],
  id: number,
): number[] | undefined {
  if (!NOMINALS.has(words[id - 1].upos)) return undefined;
  const labelOf = (word: number): string => words[word - 1].deprel;
  const isModifier = (word: number): boolean =>
    (MODIFIERS.has(labelOf(word)) || MODIFIERS.has(universalLabel(labelOf(word)))) &&
    (word < id || !dependents[word].some((own) => CLAUSES_AND_OBJECTS.has(universalLabel(labelOf(own)))));
  const members = new Set(
    dependents[id].filter(isModifier).flatMap((word) => breadthFirst(dependents, word)),
  );
  const isPunctuation = (word: number): boolean => words[word - 1]?.upos === "PUNCT";

  /** Punctuation counts only between members, so a comma or a quote at the edge stays outside. */
  function edge(step: number): number {
    let last = id;
    for (let word = id + step; members.has(word) || isPunctuation(word); word += step)
      if (!isPunctuation(word)) last = word;
    return last;
  }
  const [first, last] = [edge(-1), edge(1)];
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

/** Returns the ids of the nouns whose phrases lie within no other, from left to right. */
export function outerNouns(words: readonly Word[], dependents: readonly number[][]): number[] {
  const covered = new Set<number>();
  const nouns: number[] = [];
  const tops = words.filter(({ head }) => !head).map(({ id }) => id);
  for (const id of tops.flatMap((top) => breadthFirst(dependents, top))) {
    const phrase = covered.has(id) ? undefined : nounPhraseOf(words, dependents, id);
    if (phrase) nouns.push(id);
    for (const word of phrase ?? []) covered.add(word);
  }
  return nouns.sort((a, b) => a - b);
}
