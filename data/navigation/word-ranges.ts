/** Where each word of a sentence stands in the sentence's text. */
import type { Sentence } from "../conll/sentence.js";
import { surfaceTokens, writtenToken } from "../text/surface.js";

/** Offsets in UTF-16 units, as `slice` takes them. */
export type TextRange = [start: number, end: number];

/**
 * Gives each word the letters that spell it, at either end of the token: `does` and `n't` of "doesn't". The others
 * share what is left, as `de` and `le` share French "du". If nothing is left for them, all share the whole token.
 */
function rangesInToken(token: string, forms: readonly string[]): TextRange[] {
  const spells = (start: number, form: string): boolean =>
    token.slice(start, start + form.length).toLowerCase() === form.toLowerCase();
  const [leading, trailing]: TextRange[][] = [[], []];
  let [start, end] = [0, token.length];
  for (const form of forms) {
    if (!spells(start, form)) break;
    leading.push([start, start + form.length]);
    start += form.length;
  }
  for (const form of forms.slice(leading.length).reverse()) {
    if (end - form.length < start || !spells(end - form.length, form)) break;
    trailing.unshift([end - form.length, end]);
    end -= form.length;
  }
  const others = forms.slice(leading.length, forms.length - trailing.length);
  if (others.length > 0 && start === end) return forms.map(() => [0, token.length]);
  return [...leading, ...others.map((): TextRange => [start, end]), ...trailing];
}

/** Returns the range of each word in `textOf(sentence)`. */
export function wordRanges(sentence: Sentence): TextRange[] {
  let offset = 0;
  return surfaceTokens(sentence).flatMap((token) => {
    const { before, inside, after } = writtenToken(token);
    const first = offset + before.length;
    offset = first + inside.length + after.length;
    const forms = token.words.length > 1 ? token.words.map(({ form }) => form) : [inside];
    return rangesInToken(inside, forms).map(([start, end]): TextRange => [first + start, first + end]);
  });
}
