/** Seeded random numbers that are the same on every platform. */

/** Spreads every bit of a 32-bit number over all the others. */
export function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

export class Random {
  private state: number;

  /** Each list of seeds, such as a run's seed and an epoch, gives its own stream. */
  constructor(...seeds: number[]) {
    this.state = seeds.reduce((state, seed) => scramble(state + scramble(seed) + 1), 0);
  }

  /** A signed 32-bit number. */
  bits(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return scramble(this.state);
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    return (this.bits() >>> 0) / 2 ** 32;
  }

  /** One of the items, which must not be empty. */
  choice<Item>(items: readonly Item[]): Item {
    return items[Math.floor(this.fraction() * items.length)];
  }

  /** A random permutation of the numbers below `length`. */
  permutation(length: number): Int32Array {
    const order = new Int32Array(length);
    for (let i = 0; i < length; i++) {
      const other = Math.floor(this.fraction() * (i + 1));
      order[i] = order[other];
      order[other] = i;
    }
    return order;
  }
}
