/** Reads words with vowel points, ligatures or substituted letters as the training data would spell them. */
import {
  foldingToSpellingOf,
  foldLetterVariants,
  type LetterFolding,
} from "../../../data/text/letter-variants.js";
import { memoized } from "../../../data/text/memoized.js";
import type { Languages } from "../../shared/attributes/language.js";
import { KnownWords, type WordList } from "../../shared/word-lists/known-words.js";

/** `known` has the training forms and their lemmas. A word stays as it is if they have only that spelling of it. */
function foldingUnlessKnown(known: readonly (readonly string[])[]): LetterFolding {
  const fold = foldingToSpellingOf(known.map(([form]) => form));
  const spellings = new Set(known.flat());
  return memoized((word) => {
    const folded = fold(word);
    return spellings.has(word.normalize()) && !spellings.has(folded) ? word : folded;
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
