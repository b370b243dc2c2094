/** Reads HTML's character references, so that a tokenizer sees the words that they are part of. */

export const CHARACTER_REFERENCE = /&(?:#\d{2,6}|#x[\dA-Fa-f]{2,5}|[A-Za-z]{2,8});/g;

const NAMED = new Map([
  ["apos", "'"],
  ["rsquo", "’"],
  ["lsquo", "‘"],
  ["quot", '"'],
  ["ldquo", "“"],
  ["rdquo", "”"],
  ["bdquo", "„"],
  ["laquo", "«"],
  ["raquo", "»"],
  ["szlig", "ß"],
  ["aelig", "æ"],
  ["oelig", "œ"],
  ["oslash", "ø"],
  ["eth", "ð"],
  ["thorn", "þ"],
]);
const ACCENTS = new Map([
  ["grave", "\u0300"],
  ["acute", "\u0301"],
  ["circ", "\u0302"],
  ["tilde", "\u0303"],
  ["uml", "\u0308"],
  ["ring", "\u030a"],
  ["caron", "\u030c"],
  ["cedil", "\u0327"],
]);

function characterOf(reference: string): string | undefined {
  const name = reference.slice(1, -1);
  if (name[0] === "#") return String.fromCodePoint(Number(name.replace("#x", "0x").replace("#", "")));
  const accent = ACCENTS.get(name.slice(1));
  return accent ? (name[0] + accent).normalize() : NAMED.get(name.toLowerCase());
}

/** Returns the letter or quote that a reference stands for. Any other reference is returned as it is. */
export function decodeLetter(reference: string): string {
  const character = characterOf(reference);
  return character && /[\p{L}\p{Quotation_Mark}]/u.test(character) ? character : reference;
}
