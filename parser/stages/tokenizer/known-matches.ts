/** Finds where the lexicon's tokens occur in a text. Rules decide most gaps, so it searches only on demand. */
import { type Characters, extendKey, KIND, PADDING } from "./characters.js";
import type { TokenLexicon } from "./token-lexicon.js";

const LONGEST_MATCH = 10;
/** The bit for a length of 0 marks a position as already searched. */
const DONE = 1;

/**
 * Each method returns the length of the longest known token that starts at, ends at or spans the gap before `place`, or
 * 0.
 */
export class KnownMatches {
  private readonly characters: Characters;
  private readonly lexicon: TokenLexicon;
  private readonly allowsSpaces: boolean;
  /** For each place, a bit for the length of each known token that starts there. */
  private readonly lengths: Uint16Array;
  /** The gap that was last asked about, with its answers. */
  private searched = -1;
  private longestEnding = 0;
  private longestSpanning = 0;

  constructor(characters: Characters, lexicon: TokenLexicon, allowsSpaces: boolean) {
    this.characters = characters;
    this.lexicon = lexicon;
    this.allowsSpaces = allowsSpaces;
    this.lengths = new Uint16Array(characters.end + 1);
  }

  starting(place: number): number {
    return 31 - Math.clz32(this.lengthsFrom(place));
  }

  ending(place: number): number {
    this.searchBefore(place);
    return this.longestEnding;
  }

  spanning(place: number): number {
    this.searchBefore(place);
    return this.longestSpanning;
  }

  private searchBefore(place: number): void {
    if (place === this.searched) return;
    let [ending, spanning] = [0, 0];
    for (let from = this.earliestStart(place); from < place; from++) {
      const lengths = this.lengthsFrom(from);
      const reaching = lengths >> (place - from);
      if (reaching & 1) ending ||= place - from;
      if (reaching > 1) spanning = Math.max(spanning, 31 - Math.clz32(lengths));
    }
    this.searched = place;
    this.longestEnding = ending;
    this.longestSpanning = spanning;
  }

  /** Returns the earliest start of a match that could reach `place`. */
  private earliestStart(place: number): number {
    const least = Math.max(PADDING, place - LONGEST_MATCH);
    let from = place;
    while (from > least && (this.allowsSpaces || this.characters.kinds[from - 1] !== KIND.space)) from--;
    return from;
  }

  private lengthsFrom(from: number): number {
    if (this.lengths[from] !== 0) return this.lengths[from];
    const { codes, kinds, end } = this.characters;
    let lengths = DONE;
    for (let length = 1, key = 0; length <= LONGEST_MATCH && from + length <= end; length++) {
      const last = from + length - 1;
      if (kinds[last] === KIND.space && (length === 1 || !this.allowsSpaces)) break;
      key = extendKey(key, codes[last]);
      if (this.lexicon.has(key)) lengths |= 1 << length;
    }
    this.lengths[from] = lengths;
    return lengths;
  }
}
