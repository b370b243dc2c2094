/** The codes of languages, as users and treebanks write them. */
import type { Sentence } from "../../../data/conll/sentence.js";

export const LANGUAGE_CODE = /^[a-z]{2,3}$/;
/** The code of an undetermined language. Only the network learns from sentences that have it. */
export const UNDETERMINED = "und";

/**
 * Returns the shortest ISO 639 code, such as `de` for `deu`, `ger`, `de-AT` and `de_gsd`, or undefined if the text is
 * no code.
 */
export function canonicalCode(written: string): string | undefined {
  const [code] = written.toLowerCase().split(/[-_]/);
  if (!LANGUAGE_CODE.test(code)) return undefined;
  if (code === UNDETERMINED) return code;
  // Norwegian's treebanks go by `no`.
  return code === "nb" || code === "nob" ? "no" : new Intl.Locale(code).language;
}

/** Returns the language that the sentence's comment `# lang = CODE` states. */
export function statedLanguage({ comments }: Pick<Sentence, "comments">): string | undefined {
  const [written] = comments.flatMap((comment) => /^#\s*lang\s*=\s*(\S+)/.exec(comment)?.[1] ?? []);
  return written && canonicalCode(written);
}
