/** The codes of languages, as users and treebanks write them. */
import type { Sentence } from "../../../data/conll/sentence.js";

export const LANGUAGE_CODE = /^[a-z]{2,3}$/;
/** Such a sentence teaches the network alone. */
export const UNDETERMINED = "und";

/** The shortest code of ISO 639: `de` for `deu`, `ger`, `de-AT` and `de_gsd`. Undefined for what is no code. */
export function canonicalCode(written: string): string | undefined {
  const [code] = written.toLowerCase().split(/[-_]/);
  if (!LANGUAGE_CODE.test(code)) return undefined;
  if (code === UNDETERMINED) return code;
  // Norwegian's treebanks go by `no`.
  return code === "nb" || code === "nob" ? "no" : new Intl.Locale(code).language;
}

/** By its comment `# lang = CODE`. */
export function statedLanguage({ comments }: Pick<Sentence, "comments">): string | undefined {
  const [written] = comments.flatMap((comment) => /^#\s*lang\s*=\s*(\S+)/.exec(comment)?.[1] ?? []);
  return written && canonicalCode(written);
}
