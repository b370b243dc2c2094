/** Lets a segmenter read a normalized text, while its tokens keep their places and spelling in the original. */
import { matchesOf } from "./matches.js";
import { formOf } from "./surface.js";
import type { Segmenter, Token } from "./text-reader.js";

/** Returns the replacement for a match, which lies at `index`. */
export type Replacement = (match: string, index: number, text: string) => string;

/** For each UTF-16 unit of `text`, where the piece of the original that it came from starts and ends. */
interface Normalized {
  text: string;
  starts: number[];
  ends: number[];
}

/** Returns undefined if nothing changes. */
function normalize(original: string, pattern: RegExp, replace: Replacement): Normalized | undefined {
  const result: Normalized = { text: "", starts: [], ends: [] };
  let done = 0;
  function append(text: string, end: number, isCopy: boolean): void {
    for (let i = 0; i < text.length; i++) {
      result.starts.push(isCopy ? done + i : done);
      result.ends.push(isCopy ? done + i + 1 : end);
    }
    result.text += text;
    done = end;
  }
  for (const { 0: match, index } of matchesOf(pattern, original)) {
    const replacement = replace(match, index, original);
    if (replacement === match) continue;
    append(original.slice(done, index), index, true);
    append(replacement, index + match.length, false);
  }
  if (done === 0) return undefined;
  append(original.slice(done), original.length, true);
  return result;
}

/** `pattern` must be global, and must never match the empty string. */
export function withNormalization(
  segment: Segmenter,
  pattern: RegExp,
  replace: Replacement = () => "",
): Segmenter {
  return (passage, edges) => {
    const normalized = normalize(passage, pattern, replace);
    if (!normalized) return segment(passage, edges);
    const { text, starts, ends } = normalized;
    let done = 0;

    /** The words of a multiword token take the original's spelling, where they are part of the token. */
    function originalWords({ start, end, words }: Token): string[] | undefined {
      let at = start;
      return words?.map((word) => {
        const from = at + text.slice(at, end).indexOf(word);
        if (from < at) return word;
        at = from + word.length;
        return formOf(passage.slice(starts[from], ends[at - 1]));
      });
    }

    function restore(token: Token): Token[] {
      const [start, end] = [Math.max(done, starts[token.start]), ends[token.end - 1]];
      // One character may have become several, and those several tokens.
      if (start >= end) return [];
      done = end;
      return [{ start, end, words: originalWords(token) }];
    }

    return segment(text, edges)
      .map((tokens) => tokens.flatMap(restore))
      .filter(({ length }) => length > 0);
  };
}
