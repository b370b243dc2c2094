/** Cuts a long text into pieces that can be tokenized apart. The cuts do not depend on how the text arrives. */
import { countCodePoints, hasBlankLine } from "./text-reader.js";

export interface TextPiece {
  text: string;
  /** The number of code points before the piece. */
  offset: number;
  startsParagraph: boolean;
}

/** A piece may grow to this many times its size, in search of a place where a cut changes nothing. */
const MOST_GROWTH = 4;
const VISIBLE = /^[\p{L}\p{N}\p{P}\p{S}]/u;
const SENTENCE_END = /\p{Sentence_Terminal}["'\p{Pe}\p{Pf}]*$/u;
/** Matches a run of spaces, or the empty gap after a full stop in a script that has none. */
const GAP = /\s+|(?<=[。！？])/g;

/** The kinds of gap, from the worst place for a cut to the best. At the last, a cut changes nothing. */
const [WORDS, LINES, SENTENCES, SENTENCES_AND_LINES, PASSAGES] = [1, 2, 3, 4, 5];

function kindOf(gap: string, before: string, byLine: boolean): number {
  const breaksLine = /[\n\r]/.test(gap);
  if (byLine ? breaksLine : hasBlankLine(gap)) return PASSAGES;
  if (SENTENCE_END.test(before)) return breaksLine ? SENTENCES_AND_LINES : SENTENCES;
  return breaksLine ? LINES : WORDS;
}

/** Returns the first of the best places for a cut, from `size` on. */
function findCut(text: string, size: number, byLine: boolean): { at: number; kind: number; gap: string } {
  const window = text.slice(size, MOST_GROWTH * size);
  // Where there is no gap at all, the cut must at least not split a character.
  let best = { at: size + Number(/^[\udc00-\udfff]/.test(window)), kind: 0, gap: "" };
  for (const { 0: gap, index } of window.matchAll(GAP)) {
    const end = index + gap.length;
    // A gap at the window's start may have begun before it.
    if (index === 0 || !VISIBLE.test(window.slice(end, end + 2))) continue;
    const kind = kindOf(gap, window.slice(Math.max(0, index - 4), index), byLine);
    if (kind > best.kind) best = { at: size + end, kind, gap };
    if (kind === PASSAGES) break;
  }
  return best;
}

/** Yields pieces of about `size` UTF-16 units or more. With `byLine`, each line of the text is a passage. */
export async function* cutIntoPieces(
  chunks: AsyncIterable<string> | Iterable<string>,
  size: number,
  byLine: boolean,
): AsyncGenerator<TextPiece> {
  let rest: TextPiece = { text: "", offset: 0, startsParagraph: true };
  function* cut(isFinal: boolean): Generator<TextPiece> {
    while (rest.text.length > (isFinal ? size : MOST_GROWTH * size)) {
      const { text, offset } = rest;
      const { at, kind, gap } = findCut(text, size, byLine);
      if (isFinal && kind < PASSAGES) return;
      yield { ...rest, text: text.slice(0, at) };
      rest = {
        text: text.slice(at),
        offset: offset + countCodePoints(text, 0, at),
        startsParagraph: hasBlankLine(gap),
      };
    }
  }
  for await (const chunk of chunks) {
    rest.text += chunk;
    yield* cut(false);
  }
  yield* cut(true);
  yield rest;
}
