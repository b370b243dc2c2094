/**
 * Finds the cells of a block's sentences in its bytes, without making strings. It takes only clean sentences, which the
 * reader accepts and the writer reproduces byte for byte. Any other sentence is left to the reader.
 */
import { HASH, HYPHEN, LINE_FEED, QUOTE, SPACE, TAB, UNDERSCORE, ZERO } from "./ascii.js";
import { type Block, MAX_LINE_BYTES } from "./blocks.js";

export const COLUMN = {
  form: 1,
  lemma: 2,
  upos: 3,
  xpos: 4,
  feats: 5,
  head: 6,
  deprel: 7,
  deps: 8,
  misc: 9,
} as const;
const COLUMNS = 10;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9;

/** Returns -1, and then the offset of each byte that is a line feed or lower. The array is valid until the next call. */
export type SeparatorFinder = (bytes: Uint8Array) => Int32Array;

/** A "place" in the block is the start of a cell or line, given as the number of tabs and line feeds before it. */
export class CleanRows {
  bytes: Uint8Array = new Uint8Array();
  view: DataView = new DataView(this.bytes.buffer);
  /** The place after the last separator. */
  last = 0;
  /** The place of each word's line, in the sentence that was last read. */
  private readonly rows: number[] = [];
  words = 0;
  private maxWords = 0;
  /** For each place, the byte offset of the separator before it. */
  private separators: Int32Array = new Int32Array();
  private readonly findSeparators: SeparatorFinder;

  constructor(createFinder: (mostBytes: number) => SeparatorFinder) {
    this.findSeparators = createFinder(MAX_LINE_BYTES);
  }

  /** Returns whether the block can be read this way. It checks neither the heads, nor that the bytes are UTF-8. */
  open({ bytes, dialect, maxWords, isCutShort, forgiveHeads }: Block): boolean {
    if (!forgiveHeads || dialect.name !== "CoNLL-U" || isCutShort || bytes.length > MAX_LINE_BYTES)
      return false;
    // Some blocks are Buffers, and loops are faster over one kind of array.
    this.bytes = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.maxWords = maxWords;
    this.separators = this.findSeparators(bytes);
    this.last = this.separators.length - 1;
    return bytes.at(-1) === LINE_FEED;
  }

  /** The byte offset of a place. */
  offset(place: number): number {
    return this.separators[place] + 1;
  }

  /** The byte offset of a cell. Words count from 0. */
  start(word: number, column: number): number {
    return this.offset(this.rows[word] + column);
  }

  end(word: number, column: number): number {
    return this.separators[this.rows[word] + column + 1];
  }

  text(word: number, column: number): string {
    return decoder.decode(this.bytes.subarray(this.start(word, column), this.end(word, column)));
  }

  filledIn(column: number): number {
    let count = 0;
    for (let word = 0; word < this.words; word++) {
      const start = this.start(word, column);
      count += +(this.bytes[start] !== UNDERSCORE) | +(this.bytes[start + 1] !== TAB);
    }
    return count;
  }

  /** Reads the sentence at a place. Returns the place after its blank line, or undefined if it is not clean. */
  read(from: number): number | undefined {
    const { bytes, last } = this;
    let place = from;
    while (place < last && bytes[this.offset(place)] === HASH)
      if (!this.isCell(place++, LINE_FEED)) return undefined;
    let lastInToken = 0;
    for (
      this.words = 0;
      place + COLUMNS < last && bytes[this.offset(place)] !== LINE_FEED;
      place += COLUMNS
    ) {
      const [id, start, end] = [this.words + 1, this.offset(place), this.separators[place + 1]];
      if (id > this.maxWords || !this.isRow(place)) return undefined;
      if (this.numberBetween(start, end) === id) this.rows[this.words++] = place;
      else {
        const hyphen = start + String(id).length;
        if (id <= lastInToken || bytes[hyphen] !== HYPHEN || this.numberBetween(start, hyphen) !== id)
          return undefined;
        lastInToken = this.numberBetween(hyphen + 1, end);
        if (lastInToken < id) return undefined;
      }
    }
    const isWhole = place < last && bytes[this.offset(place)] === LINE_FEED;
    return isWhole && this.words > 0 && lastInToken <= this.words ? place + 1 : undefined;
  }

  /** Whether the cell has no padding, and no quotes that a spreadsheet may have added. */
  private isCell(place: number, separator: number): boolean {
    const { bytes } = this;
    const start = this.offset(place);
    const end = this.separators[place + 1];
    const first = bytes[start];
    return (
      bytes[end] === separator &&
      first > SPACE &&
      bytes[end - 1] > SPACE &&
      (first !== QUOTE || end === start + 1)
    );
  }

  private isRow(place: number): boolean {
    for (let column = 0; column < COLUMNS; column++)
      if (!this.isCell(place + column, column + 1 < COLUMNS ? TAB : LINE_FEED)) return false;
    // CoNLL-X has a number in place of DEPS.
    return !isDigit(this.bytes[this.separators[place + COLUMN.deps + 1] - 1]);
  }

  /** Parses a number as the writer would write it, or returns 0. */
  private numberBetween(start: number, end: number): number {
    const { bytes } = this;
    if (end - start > 8 || bytes[start] === ZERO) return 0;
    let value = 0;
    for (let at = start; at < end; at++) {
      if (!isDigit(bytes[at])) return 0;
      value = 10 * value + bytes[at] - ZERO;
    }
    return value;
  }

  /** Skips a sentence that is not clean, and returns the next place at which the reader would also start a sentence. */
  skip(from: number): number {
    const { bytes, separators } = this;
    for (let line = from, place = from + 1; place < this.last; place++) {
      if (bytes[separators[place]] !== LINE_FEED) continue;
      if (isDigit(bytes[this.offset(line)]) && bytes[this.offset(place)] === LINE_FEED) return place + 1;
      line = place;
    }
    return this.last;
  }

  linesBetween(from: number, to: number): number {
    let lines = 0;
    for (let place = from + 1; place <= to; place++)
      if (this.bytes[this.separators[place]] === LINE_FEED) lines++;
    return lines;
  }
}
