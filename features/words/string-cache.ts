/**
 * Remembers some integers for each string. It tells strings apart by a 64-bit hash alone, which is several times as
 * fast as a Map on strings fresh from a file, and keeps none of them alive.
 */

const ENTRIES = 2 ** 16;
const BUCKETS = 2 * ENTRIES;
const KEY_WIDTH = 2;

export class StringCache {
  /** Each entry is its key, and then its integers. The first is left unused, so that offset 0 can mean none. */
  readonly values: Int32Array;
  private readonly buckets = new Int32Array(BUCKETS);
  private readonly entryWidth: number;
  private readonly compute: (text: string) => number[];
  private end: number;

  constructor(width: number, compute: (text: string) => number[]) {
    this.entryWidth = KEY_WIDTH + width;
    this.values = new Int32Array(ENTRIES * this.entryWidth);
    this.compute = compute;
    this.end = this.entryWidth;
  }

  /** Where the string's integers lie in `values`, until the next call. */
  find(text: string): number {
    let low = text.length;
    let high = 0x811c9dc5 | 0;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      low = Math.imul((low ^ (low >>> 15)) + unit, 0x9e3779b1);
      high = Math.imul(high ^ unit, 0x01000193);
    }
    const { buckets, values } = this;
    for (let bucket = low >>> 15; ; bucket = (bucket + 1) % BUCKETS) {
      const entry = buckets[bucket];
      if (entry === 0) return this.add(text, bucket, low, high);
      if (values[entry] === low && values[entry + 1] === high) return entry + KEY_WIDTH;
    }
  }

  private add(text: string, bucket: number, low: number, high: number): number {
    const entry = this.end;
    if (entry === this.values.length) {
      this.buckets.fill(0);
      this.end = this.entryWidth;
      return this.find(text);
    }
    this.buckets[bucket] = entry;
    this.values.set([low, high, ...this.compute(text)], entry);
    this.end += this.entryWidth;
    return entry + KEY_WIDTH;
  }
}
