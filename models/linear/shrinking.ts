/** Shrinking (Joachims 1999): a decision that was made correctly by a large margin is skipped in the next few epochs. */

const EPOCHS_SKIPPED = 3;

/** The decisions of one example, which must be the same in every epoch. */
export interface Decisions {
  /** Whether to skip a decision. Call it once per epoch for each decision. */
  skips(decision: number): boolean;
  /** Records the margin by which the right choice led, for a decision that was not skipped. */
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

  /** The decisions of an example. The result is valid until the next call. */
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
