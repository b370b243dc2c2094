/** What most writing does, which a tokenizer assumes until its treebank shows otherwise: 1 is a cut, -1 none, and 0 open. */
import { type Characters, CLOSING, DASH, KIND, QUOTE, TERMINAL } from "./characters.js";
import type { TokenView } from "./token-view.js";

function isSign(kind: number): boolean {
  return kind >= TERMINAL;
}

/** Han and the two kana. */
function isUnspaced(kind: number): boolean {
  return kind >= KIND.han && kind < KIND.letter;
}

/** Whether a token ends before the character at `place`. */
export function habitAtGap({ kinds, codes }: Characters, place: number): number {
  const [before, after] = [kinds[place - 1], kinds[place]];
  if (before === KIND.space) return 1;
  if (!isSign(before) && !isSign(after)) return isUnspaced(before) || isUnspaced(after) ? 0 : -1;
  if (isSign(before) && isSign(after)) return codes[place - 1] === codes[place] ? -1 : 1;
  const sign = isSign(before) ? place - 1 : place;
  const sides = [kinds[sign - 1], kinds[sign + 1]];
  if (sides.some((kind) => kind <= KIND.space || isSign(kind) || isUnspaced(kind))) return 1;
  if (kinds[sign] === DASH) return 0;
  return kinds[sign] === QUOTE || sides.every((kind) => kind === KIND.digit) ? -1 : 0;
}

/** Whether a sentence starts at `next`. */
export function habitBetween(second: TokenView, last: TokenView, next: TokenView): number {
  const closesAfterStop =
    second.kind === TERMINAL && !second.space && (last.kind === CLOSING || last.kind === QUOTE);
  if (last.kind !== TERMINAL && !closesAfterStop) return -1;
  if (isUnspaced(next.kind)) return 1;
  if (!last.space) return -1;
  return next.kind === KIND.lower || isSign(next.kind) ? 0 : 1;
}
