/** Shrinking (Joachims 1999): a decision that was won by a wide lead is skipped in the next few epochs. */

const EPOCHS_SKIPPED = 3;

/** The decisions of one example, which must be the same in every epoch. */
export interface Decisions {
  /** Asked once an epoch. */
  skips(decision: number): boolean;
  /** By how much the right choice led, when it was not skipped. */
  record(decision: number, lead: number): void;
}

export const NO_SHRINKING: Decisions = { skips: () => false, record: () => {} };

export class Shrinking implements Decisions {
  /** For each decision, how many more times it is skipped. */
  readonly skipsLeft: Uint8Array;
  private readonly starts: Uint32Array;
  private readonly safeLead: number;
  private from = 0;
  private count = 0;

  /** `counts` has the number of each example's decisions. Any further ones are never skipped. */
  constructor(counts: readonly number[], safeLead: number) {
    this.starts = new Uint32Array(counts.length + 1);
    for (const [i, count] of counts.entries()) this.starts[i + 1] = this.starts[i] + count;
    this.skipsLeft = new Uint8Array(this.starts[counts.length]);
    this.safeLead = safeLead;
  }

  /** Valid until the next call. */
  of(example: number): Decisions {
    this.from = this.starts[example];
    this.count = this.starts[example + 1] - this.from;
    return this;
  }

  skips(decision: number): boolean {
    if (decision >= this.count || this.skipsLeft[this.from + decision] === 0) return false;
    this.skipsLeft[this.from + decision]--;
    return true;
  }

  record(decision: number, lead: number): void {
    if (decision < this.count && lead > this.safeLead) this.skipsLeft[this.from + decision] = EPOCHS_SKIPPED;
  }
}
