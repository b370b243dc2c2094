/** Recognizes the typographic quotes that a word processor or a phone puts round a value in a rule file. */

/** The signs that follow a value, so that a quotation mark can itself be one, as in `form=“|”`. */
const AFTER_VALUE = "\\s|\\],;}";

function quoted(openers: string, closers: string, barred = ""): string {
  const inner = `[^\\s|${closers}]|[^${AFTER_VALUE}${closers}](?:[^\\n${closers}${barred}]|(?<=\\p{L})['’](?=\\p{L})){0,1000}[^\\n|${closers}]`;
  return `[${openers}](?:${inner})[${closers}](?=[${AFTER_VALUE}=<]|$)`;
}

/** A pattern for a value in any kind of quotes. Use it with the flag `u`. */
export const QUOTED = [
  quoted('"“”„‟«»＂', '"“”«»＂'),
  // Single quotes may be the apostrophes of two values, as in `'s|l'`.
  quoted("'‘‚‹", "'’‘›", "|="),
  quoted("「『", "」』"),
].join("|");

const WHOLE = new RegExp(`^(?:${QUOTED})$`, "u");

export function unquoted(text: string): string {
  return WHOLE.test(text) ? text.slice(1, -1) : text;
}
