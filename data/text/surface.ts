/** A sentence as it stands in the text: its tokens, and the spaces around them. MISC follows UDPipe's conventions. */
import { attributeOf } from "../conll/attributes.js";
import type { Sentence, Word } from "../conll/sentence.js";

export interface SurfaceToken {
  form: string;
  misc: string;
  /** The token's words. There is one, unless it is a multiword token. */
  words: Word[];
}

export function surfaceTokens({ words, multiwordTokens }: Sentence): SurfaceToken[] {
  const tokens: SurfaceToken[] = [];
  for (let done = 0, next = 0; done < words.length; ) {
    const multiword = multiwordTokens[next]?.first === done + 1 ? multiwordTokens[next++] : undefined;
    const { form, misc } = multiword ?? words[done];
    const last = Math.max(done + 1, multiword?.last ?? 0);
    tokens.push({ form, misc, words: words.slice(done, last) });
    done = last;
  }
  return tokens;
}

const ESCAPES: Record<string, string> = { " ": "s", "\t": "t", "\r": "r", "\n": "n", "|": "p", "\\": "\\" };
const ESCAPED = Object.fromEntries(Object.entries(ESCAPES).map(([character, letter]) => [letter, character]));

export function escapeSpaces(spaces: string): string {
  return spaces.replace(
    /[\s\p{Cc}|\\]|(?=[\0-\uffff])\p{Default_Ignorable_Code_Point}|[\ufff9-\ufffb]/gu,
    (character) =>
      `\\${ESCAPES[character] ?? `u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`}`,
  );
}

function unescapeSpaces(value: string): string {
  return value.replace(/\\(?:u([\dA-Fa-f]{4})|([strnp\\]))/g, (_, code, letter) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : ESCAPED[letter],
  );
}

/** Leaves out what a form cannot hold: a line break inside the token, or a byte order mark. */
export function formOf(source: string): string {
  return /[\r\n\ufeff]/.test(source)
    ? source.replace(/\s+/g, (run) => (/[\r\n]/.test(run) ? "" : run.replaceAll("\ufeff", "")))
    : source;
}

export function hasSpaceAfter({ misc }: SurfaceToken): boolean {
  return attributeOf(misc, "SpaceAfter") !== "No";
}

/** Returns a token as it stands in the text, and the spaces that belong to it on either side. */
export function writtenToken(token: SurfaceToken): { before: string; inside: string; after: string } {
  const spaces = (name: string): string | undefined => {
    const value = attributeOf(token.misc, name);
    return value && unescapeSpaces(value);
  };
  return {
    before: spaces("SpacesBefore") ?? "",
    inside: spaces("SpacesInToken") || token.form,
    after: spaces("SpacesAfter") ?? (hasSpaceAfter(token) ? " " : ""),
  };
}

/**
 * A sentence's text, with the spaces before and after it. The sentences that Stemma makes of a text add up to that
 * text.
 */
export function textOf(sentence: Sentence): string {
  return surfaceTokens(sentence)
    .map(writtenToken)
    .map(({ before, inside, after }) => before + inside + after)
    .join("");
}

export function opensParagraph({ comments }: Sentence): boolean {
  return comments.some((comment) => /^#\s*new(par|doc)\b/.test(comment));
}
