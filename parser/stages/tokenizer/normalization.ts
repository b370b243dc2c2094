/** Normalizes a text for the tokenizer, so that it is written as the treebank would write it. */
import { INVISIBLE } from "../../../data/text/invisible.js";
import { withNormalization } from "../../../data/text/normalized-text.js";
import type { Segmenter } from "../../../data/text/text-reader.js";
import { MARK_IN_TEXT, type Typography } from "../../../features/words/typography.js";
import { isUnspaced, UNSPACED_SCRIPT } from "./scripts.js";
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

export function normalizing(
  segment: Segmenter,
  entries: readonly TokenEntry[],
  typography?: Typography,
): Segmenter {
  let result = segment;
  if (typography)
    result = withNormalization(result, MARKS, (match, index, text) =>
      match.length > LONGEST_MARK
        ? match
        : typography.mark(match, text.charAt(index - 1), text.charAt(index + match.length)),
    );
  if (isUnspaced(entries.map(([form]) => form))) result = withNormalization(result, WRAP);
  return withNormalization(result, INVISIBLE);
}
