/** Returns text as a cell or a comment can hold it: composed, with single spaces and no control characters. */
export function tidy(text: string): string {
  if (/^[!-~]*$/.test(text)) return text;
  return text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .normalize();
}
