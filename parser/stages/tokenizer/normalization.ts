/** Normalizes a text for the tokenizer, so that it is written as the treebank would write it. */
import { CHARACTER_REFERENCE, decodeLetter } from "../../../data/text/entities.js";
import { INVISIBLE } from "../../../data/text/invisible.js";
import {
  foldingToSpellingOf,
  foldLetterVariants,
  hasLetterVariants,
  LETTER_VARIANTS,
  type LetterFolding,
} from "../../../data/text/letter-variants.js";
import { memoized } from "../../../data/text/memoized.js";
import { withNormalization } from "../../../data/text/normalized-text.js";
import type { Segmenter } from "../../../data/text/text-reader.js";
import { isUnspaced, UNSPACED_SCRIPT } from "../../../data/text/unspaced.js";
import { MARK_IN_TEXT, type Typography } from "../../../features/words/typography.js";
import { wordRound } from "./conventions/inner-marks.js";
import type { TreebankHabits } from "./conventions/treebank-habits.js";
import type { TokenEntry } from "./token-lexicon.js";

/** Addresses are matched, so that their hyphens stay. */
const ADDRESS = /(?:https?:\/\/|www\.)[!#-~]+|(?<![\w.+-])[\w.+-]{1,64}@[\w.-]+/;
const MARKS = new RegExp(`${ADDRESS.source}|${MARK_IN_TEXT}`, "g");
const LONGEST_MARK = 3;

const SPACED_LETTER = `(?!${UNSPACED_SCRIPT.source}|ー)\\p{L}`;
/** Matches a single line break, unless it separates two words of a script that has spaces. */
const WRAP = new RegExp(
  `(?<=\\S)(?!(?<=${SPACED_LETTER})\\s+${SPACED_LETTER})[ \\t]*(?:\\r\\n|\\n|\\r)[ \\t]*(?=\\S)`,
  "gu",
);

/** Matches a variant of a letter, or a letter with the marks that may be dropped, so that those stay in its token. */
const LETTER_WITH_VARIANT = new RegExp(`[${LETTER_VARIANTS}][\\p{M}\\u0640]*|\\p{L}[\\p{M}\\u0640]+`, "gu");

/** A geresh at the end of a word stays, since an apostrophe there would be taken for a quote. */
const HEBREW_MARKS = /[״־]|׳(?=[א-ת])/g;
const TYPED: Record<string, string> = { "׳": "'", "״": '"', "־": "-" };

/** Spells letters as the treebank does. A word that the treebank has is left as it is. */
function respelling(segment: Segmenter, forms: readonly string[], habits: TreebankHabits): Segmenter {
  let folding: LetterFolding | undefined;
  function fold(text: string): string {
    folding ??= habits.isGeneral ? foldLetterVariants : foldingToSpellingOf(forms);
    return folding(text);
  }
  const foldLetter = memoized(fold);
  const respelt = withNormalization(segment, LETTER_WITH_VARIANT, (letter, index, text) =>
    foldLetter(letter) === letter || habits.knows(text.slice(...wordRound(text, index)))
      ? letter
      : foldLetter(letter),
  );
  return (passage, edges) =>
    (hasLetterVariants(passage) && fold(passage) !== passage ? respelt : segment)(passage, edges);
}

export function normalizing(
  segment: Segmenter,
  entries: readonly TokenEntry[],
  habits: TreebankHabits,
  typography?: Typography,
): Segmenter {
  const forms = entries.map(([form]) => form);
  let result = withNormalization(segment, HEBREW_MARKS, (mark) =>
    habits.hasSeen(TYPED[mark]) && !habits.hasSeen(mark) ? TYPED[mark] : mark,
  );
  result = respelling(result, forms, habits);
  if (typography)
    result = withNormalization(result, MARKS, (match, index, text) =>
      match.length > LONGEST_MARK
        ? match
        : typography.mark(match, text.charAt(index - 1), text.charAt(index + match.length)),
    );
  if (isUnspaced(forms)) result = withNormalization(result, WRAP);
  return withNormalization(withNormalization(result, CHARACTER_REFERENCE, decodeLetter), INVISIBLE);
}
