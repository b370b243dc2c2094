/** Expected counts by hashed key, in bounded memory: when the table is full, the smallest counts are forgotten. */

const FIRST_SLOTS = 2 ** 10;
const MOST_SLOTS = 2 ** 24;
const EMPTY = 0;

export function keyOf(text: string): number {
  let key = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) key = Math.imul(key ^ text.charCodeAt(i), 0x01000193);
  return joinKeys(key, text.length);
}

/** Hashes two keys into one, which depends on their order and is never EMPTY. */
export function joinKeys(first: number, second: number): number {
  let key = Math.imul(first ^ (first >>> 15), 0x2c1b3c6d) + second;
  key = Math.imul(key ^ (key >>> 13), 0x297a2d39);
  return key ^ (key >>> 16) || 1;
}

export class CountTable {
  /** Two views of one buffer, so that a key and its count share a cache line. */
  private keys = new Int32Array(2 * FIRST_SLOTS);
  private counts = new Float32Array(this.keys.buffer);
  private size = 0;
  private readonly mostSlots: number;

  constructor(mostSlots = MOST_SLOTS) {
    this.mostSlots = mostSlots;
  }

  private placeOf(key: number): number {
    const { keys } = this;
    const mask = keys.length - 1;
    let place = (key << 1) & mask;
    while (keys[place] !== key && keys[place] !== EMPTY) place = (place + 2) & mask;
    return place;
  }

  get(key: number): number {
    return this.counts[this.placeOf(key) + 1];
  }

  /** Writes the counts of the first `length` wanted keys to `counts`. */
  getAll(wanted: Int32Array, length: number, counts: Float64Array): void {
    const { keys } = this;
    const mask = keys.length - 1;
    // This loop only prefetches. With no branch to wait for, the processor loads all the slots at once.
    for (let i = 0; i < length; i++) counts[i] = keys[(wanted[i] << 1) & mask];
    for (let i = 0; i < length; i++) counts[i] = this.counts[this.placeOf(wanted[i]) + 1];
  }

  add(key: number, count: number): void {
    const place = this.placeOf(key);
    this.counts[place + 1] += count;
    if (this.keys[place] === key) return;
    this.keys[place] = key;
    if (++this.size > 0.3 * this.keys.length) this.makeRoom();
  }

  /** The smallest count above zero, or Infinity. */
  least(): number {
    return this.counts.reduce(
      (least, count, place) => (place % 2 === 1 && count > 0 ? Math.min(least, count) : least),
      Infinity,
    );
  }

  raise(exponent: number): void {
    for (let place = 1; place < this.counts.length; place += 2)
      if (this.counts[place] > 0) this.counts[place] **= exponent;
  }

  private makeRoom(): void {
    const { keys, counts } = this;
    const canGrow = keys.length < 2 * this.mostSlots;
    const cutoff = canGrow ? -Infinity : this.medianCount();
    this.keys = new Int32Array(canGrow ? 2 * keys.length : keys.length);
    this.counts = new Float32Array(this.keys.buffer);
    this.size = 0;
    for (let place = 0; place < keys.length; place += 2) {
      if (keys[place] !== EMPTY && counts[place + 1] > cutoff) this.add(keys[place], counts[place + 1]);
    }
  }

  /** The keys are hashes, so the first slots are a fair sample. */
  private medianCount(): number {
    const sample = this.counts
      .subarray(0, 2 ** 14)
      .filter((_, place) => place % 2 === 1 && this.keys[place - 1] !== EMPTY);
    return sample.sort()[sample.length >> 1];
  }
}
