/**
 * Caches some integers for each string. It identifies strings by a 64-bit hash alone, which is several times as fast as
 * a Map on strings fresh from a file, and keeps none of them alive.
 */

const FIRST_SLOTS = 2 ** 7;
const KEY_WIDTH = 2;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

const mixLow = (low: number, bits: number): number => Math.imul((low ^ (low >>> 15)) + bits, 0x9e3779b1);
const mixHigh = (high: number, bits: number): number => Math.imul(high ^ (high >>> 13) ^ bits, 0x85ebca6b);

/** Writes a string's integers into `values`, from `at` on. */
type Compute = (text: string, values: Int32Array, at: number) => void;

export class StringCache {
  /** Each slot has a key and then its integers, so that a look-up touches one place. The first half of a key is never 0. */
  values: Int32Array;
  private readonly slotWidth: number;
  private readonly compute: Compute;
  private readonly mostSlots: number;
  private slots = FIRST_SLOTS;
  private size = 0;

  /** The cache holds at most `capacity` strings, which must be a power of two. */
  constructor(width: number, compute: Compute, capacity = 2 ** 16) {
    this.mostSlots = 2 * capacity;
    this.slotWidth = KEY_WIDTH + width;
    this.values = new Int32Array(this.slots * this.slotWidth);
    this.compute = compute;
  }

  /** Returns the offset of the string's integers in `values`. The offset and the array are valid until the next call. */
  find(text: string): number {
    const { length } = text;
    let low = length;
    let high = 0x811c9dc5 | 0;
    for (let i = 0; i < length; i += 2) {
      const units = text.charCodeAt(i) | (i + 1 < length ? text.charCodeAt(i + 1) << 16 : 0);
      low = mixLow(low, units);
      high = mixHigh(high, units);
    }
    const at = this.placeOf(low | 1, high);
    return this.values[at] === 0 ? this.add(text, low | 1, high) : at + KEY_WIDTH;
  }

  /**
   * Like `find`, for a string in UTF-8, which is decoded only if it is new. It reads up to three bytes past the
   * string's end.
   */
  findBytes(view: DataView, from: number, to: number): number {
    let low = to - from;
    // The seed differs from that of `find`, or bytes could collide with UTF-16.
    let high = Math.imul(low, 0x27d4eb2f);
    for (let i = from; i < to; i += 4) {
      const bytes = view.getInt32(i, true) & (-1 >>> (8 * Math.max(0, i + 4 - to)));
      low = mixLow(low, bytes);
      high = mixHigh(high, bytes);
    }
    const at = this.placeOf(low | 1, high);
    if (this.values[at] !== 0) return at + KEY_WIDTH;
    return this.add(
      decoder.decode(new Uint8Array(view.buffer, view.byteOffset + from, to - from)),
      low | 1,
      high,
    );
  }

  private placeOf(low: number, high: number): number {
    const { values, slots, slotWidth } = this;
    for (let slot = low >>> 15; ; slot++) {
      const at = (slot & (slots - 1)) * slotWidth;
      if (values[at] === 0 || (values[at] === low && values[at + 1] === high)) return at;
    }
  }

  private add(text: string, low: number, high: number): number {
    if (++this.size > this.slots / 2) this.makeRoom();
    const at = this.placeOf(low, high);
    this.values[at] = low;
    this.values[at + 1] = high;
    this.compute(text, this.values, at + KEY_WIDTH);
    return at + KEY_WIDTH;
  }

  /** Doubles the table, or empties it if it is at its limit. */
  private makeRoom(): void {
    const { values, slotWidth } = this;
    if (this.slots === this.mostSlots) {
      values.fill(0);
      this.size = 1;
      return;
    }
    this.slots *= 2;
    this.values = new Int32Array(this.slots * slotWidth);
    for (let at = 0; at < values.length; at += slotWidth) {
      if (values[at] !== 0)
        this.values.set(values.subarray(at, at + slotWidth), this.placeOf(values[at], values[at + 1]));
    }
  }
}
