/** Compares the scripts of a form and its lemma. */

/** Letters of any script that is not listed count as one more script. */
const LISTED = `Latin Cyrillic Greek Arabic Hebrew Armenian Georgian Coptic Syriac Thaana Ethiopic Tifinagh Nko Devanagari
  Bengali Gurmukhi Gujarati Oriya Tamil Telugu Kannada Malayalam Sinhala Thai Lao Tibetan Myanmar Khmer Mongolian`;
/** Japanese and Korean spell one word in several scripts. */
const EAST_ASIAN = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u;
/** Letters that all scripts share, and the Greek ones that Latin alphabets have from the phonetic alphabet. */
const SHARED = /[\P{L}\p{sc=Common}βθχ]/u;

let patterns: RegExp[] | undefined;
const scriptOfLetter = new Map<string, number>();

function scriptsOf(text: string): Set<number> {
  patterns ??= [EAST_ASIAN, ...LISTED.split(/\s+/).map((name) => new RegExp(`\\p{sc=${name}}`, "u"))];
  const scripts = new Set<number>();
  for (const letter of text) {
    if (SHARED.test(letter)) continue;
    const script = scriptOfLetter.get(letter) ?? patterns.findIndex((pattern) => pattern.test(letter));
    scriptOfLetter.set(letter, script);
    scripts.add(script);
  }
  return scripts;
}

/** Whether the lemma has letters of a script that the form lacks. */
export function gainsScript(form: string, lemma: string): boolean {
  if (form.includes(lemma) || (/[a-z]/i.test(form) && /^[ -~]*$/.test(lemma))) return false;
  const own = scriptsOf(form);
  return [...scriptsOf(lemma)].some((script) => !own.has(script));
}

/** Whether the lemma adds another script to that of its form. A lemma that is wholly transliterated does not. */
export function mixesScripts(form: string, lemma: string): boolean {
  if (!gainsScript(form, lemma)) return false;
  const own = scriptsOf(form);
  return [...scriptsOf(lemma)].some((script) => own.has(script));
}
