/** Reads words with vowel points, ligatures or substituted letters as the training data would spell them. */
import {
  foldingToSpellingOf,
  foldLetterVariants,
  type LetterFolding,
} from "../../../data/text/letter-variants.js";
import { memoized } from "../../../data/text/memoized.js";
import type { Languages } from "../../shared/attributes/language.js";
import { groupRows } from "../../shared/lemmas/lemma-lexicon.js";
import { KnownWords, type WordList } from "../../shared/word-lists/known-words.js";

/** An ending with a mark belongs to a treebank's spelling if this many of its forms have it. */
const LEAST_FORMS = 3;
const ENDING_LENGTH = 2;

/** Returns the marked endings that a treebank writes even if it has no other vowel points, such as Arabic's nunation. */
function markedEndings(forms: readonly string[]): Set<string> {
  const marked = [...new Set(forms)]
    .map((form) => form.slice(-ENDING_LENGTH))
    .filter((ending) => /\p{M}/u.test(ending));
  const groups = [...groupRows(marked, (ending) => ending)];
  return new Set(groups.filter(([, { length }]) => length >= LEAST_FORMS).map(([ending]) => ending));
}

/** `known` has the training forms and their lemmas, the commonest first. A word stays as it is if that is its commoner spelling there. */
function foldingUnlessKnown(known: readonly (readonly string[])[]): LetterFolding {
  const forms = known.map(([form]) => form);
  const [fold, endings] = [foldingToSpellingOf(forms), markedEndings(forms)];
  const ranks = new Map([...new Set([...forms, ...known.flat()])].map((spelling, rank) => [spelling, rank]));
  return memoized((word) => {
    const stem = word.slice(0, -ENDING_LENGTH);
    if (stem !== "" && endings.has(word.slice(-ENDING_LENGTH)) && fold(stem) === stem) return word;
    const folded = fold(word);
    return (ranks.get(word.normalize()) ?? Infinity) < (ranks.get(folded) ?? Infinity) ? word : folded;
  });
}

/** Returns the folding for each code of a language. Only a multilingual model has more than one folding. */
export function letterFoldings(
  words: WordList,
  languages: Languages | undefined,
): (code: string) => LetterFolding {
  return memoized((code) => {
    if (!languages || languages.codes.length === 1)
      return foldingUnlessKnown([...new KnownWords(words).lemmas]);
    const known = languages.readingsOf(code).map(([form, , lemma]) => [form, lemma]);
    return known.length > 0 ? foldingUnlessKnown(known) : (word) => foldLetterVariants(word, code);
  });
}
