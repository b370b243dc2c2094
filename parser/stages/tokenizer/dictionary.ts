/** Word boundaries in the scripts without spaces, by the dictionaries that come with JavaScript's `Intl`. */
import { type Characters, PADDING } from "./characters.js";
import { UNSPACED_SCRIPT } from "./scripts.js";

/** Matches a run of a script without spaces. Its length is limited, since the segmenter takes quadratic time. */
const RUN = new RegExp(`(?:${UNSPACED_SCRIPT.source}|ー){1,500}`, "gu");

export interface DictionaryWords {
  /** For the gap before each character: the length of the word that ends there, starts there, and spans it. */
  ending: Uint8Array;
  starting: Uint8Array;
  spanning: Uint8Array;
}

const LONGEST = 6;

let segmenter: Intl.Segmenter | undefined;

export function dictionaryWords({ text, starts, end }: Characters): DictionaryWords {
  const [ending, starting, spanning] = [0, 1, 2].map(() => new Uint8Array(end + 1));
  let place = PADDING;
  function placeOf(offset: number): number {
    while (starts[place] < offset) place++;
    return place;
  }
  for (const run of text.matchAll(RUN)) {
    segmenter ??= new Intl.Segmenter("en", { granularity: "word" });
    for (const { index, segment } of segmenter.segment(run[0])) {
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
