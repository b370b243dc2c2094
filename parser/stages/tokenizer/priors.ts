/** What most writing does, which a tokenizer assumes until its treebank shows otherwise: 1 is a boundary, -1 none, and 0 undecided. The priors were checked on 30 English sentences. */
import { type Characters, CLOSING, DASH, KIND, QUOTE, TERMINAL } from "./characters.js";
import type { TokenFeatures } from "./token-features.js";

function isSymbol(kind: number): boolean {
  return kind >= TERMINAL;
}

/** Whether the kind is Han or one of the two kana. */
function isUnspaced(kind: number): boolean {
  return kind >= KIND.han && kind < KIND.letter;
}

/** Returns the prior that a token ends before the character at `place`. */
export function tokenBoundaryPrior({ kinds, codes }: Characters, place: number): number {
  const [before, after] = [kinds[place - 1], kinds[place]];
  if (before === KIND.space) return 1;
  if (!isSymbol(before) && !isSymbol(after)) return isUnspaced(before) || isUnspaced(after) ? 0 : -1;
  if (isSymbol(before) && isSymbol(after)) return codes[place - 1] === codes[place] ? -1 : 1;
  const symbol = isSymbol(before) ? place - 1 : place;
  const sides = [kinds[symbol - 1], kinds[symbol + 1]];
  if (sides.some((kind) => kind <= KIND.space || isSymbol(kind) || isUnspaced(kind))) return 1;
  if (kinds[symbol] === DASH) return 0;
  return kinds[symbol] === QUOTE || sides.every((kind) => kind === KIND.digit) ? -1 : 0;
}

/** Returns the prior that a sentence starts at `next`. */
export function sentenceBoundaryPrior(
  second: TokenFeatures,
  last: TokenFeatures,
  next: TokenFeatures,
): number {
  const closesAfterStop =
    second.kind === TERMINAL && !second.space && (last.kind === CLOSING || last.kind === QUOTE);
  if (last.kind !== TERMINAL && !closesAfterStop) return -1;
  if (isUnspaced(next.kind)) return 1;
  if (!last.space) return -1;
  return next.kind === KIND.lower || isSymbol(next.kind) ? 0 : 1;
}
