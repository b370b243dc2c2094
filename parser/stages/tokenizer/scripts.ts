/** The scripts that put no spaces between words. */

export const UNSPACED_SCRIPT =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}]/u;

export function isUnspaced(forms: readonly string[]): boolean {
  return 2 * forms.filter((form) => UNSPACED_SCRIPT.test(form)).length > forms.length;
}
