/** The scripts that put no spaces between words. */

export const UNSPACED_SCRIPT =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}]/u;

export function isUnspaced(forms: readonly string[]): boolean {
  return 2 * forms.filter((form) => UNSPACED_SCRIPT.test(form)).length > forms.length;
}

/** Matches a run of a script without spaces. Its length is limited, since the segmenter takes quadratic time. */
export const UNSPACED_RUN = new RegExp(`(?:${UNSPACED_SCRIPT.source}|ー){1,500}`, "gu");

let segmenter: Intl.Segmenter | undefined;

/** Returns the words of a run, by the dictionaries that come with JavaScript's `Intl`. */
export function dictionarySegments(run: string): Intl.Segments {
  segmenter ??= new Intl.Segmenter("en", { granularity: "word" });
  return segmenter.segment(run);
}

/** Puts a space on both sides of each word of a script without spaces. */
export function withSpacedWords(text: string): string {
  return text.replace(
    UNSPACED_RUN,
    (run) => ` ${Array.from(dictionarySegments(run), ({ segment }) => segment).join(" ")} `,
  );
}
