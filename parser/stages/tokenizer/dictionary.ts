/** Word boundaries in the scripts without spaces, by the dictionaries that come with JavaScript's `Intl`. */
import { matchesOf } from "../../../data/text/matches.js";
import { dictionarySegments, UNSPACED_RUN } from "../../../data/text/unspaced.js";
import { type Characters, PADDING } from "./characters.js";

export interface DictionaryWords {
  /** For the gap before each character: the length of the word that ends there, starts there, and spans it. */
  ending: Uint8Array;
  starting: Uint8Array;
  spanning: Uint8Array;
}

const LONGEST = 6;

export function dictionaryWords({ text, starts, end }: Characters): DictionaryWords {
  const [ending, starting, spanning] = [0, 1, 2].map(() => new Uint8Array(end + 1));
  let place = PADDING;
  function placeOf(offset: number): number {
    while (starts[place] < offset) place++;
    return place;
  }
  for (const run of matchesOf(UNSPACED_RUN, text)) {
    for (const { index, segment } of dictionarySegments(run[0])) {
      const [from, to] = [placeOf(run.index + index), placeOf(run.index + index + segment.length)];
      if (from === to) continue;
      starting[from] = ending[to] = Math.min(LONGEST, to - from);
      spanning.fill(starting[from], from + 1, to);
    }
  }
  return { ending, starting, spanning };
}

/** Returns 1 for a boundary before the character at `place`, -1 for none, and 0 if the dictionaries do not cover it. */
export function dictionaryPrior({ ending, starting, spanning }: DictionaryWords, place: number): number {
  return spanning[place] ? -1 : Math.sign(ending[place] * starting[place]);
}
